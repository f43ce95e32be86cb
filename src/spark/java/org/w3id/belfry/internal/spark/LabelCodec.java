package org.w3id.belfry.internal.spark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.network.Coin;
import org.w3id.belfry.internal.network.Network;

/** Writes labels so that any part can read them. A coin goes by its name, and brings its numbers along. */
@SuppressWarnings("EnumOrdinal") // Packets are written and read by one jar, and never stored.
final class LabelCodec {
    private enum Form {
        FALSE,
        TRUE,
        COIN,
        VARIABLE,
        NOT,
        AND,
        OR
    }

    private final Network network;
    private final Map<String, Coin> coins = new HashMap<>();

    /** Prepares to read labels over the variables of the ontology's network. */
    LabelCodec(Network network) {
        this.network = network;
    }

    static PacketWriter write(Formula label, PacketWriter out) {
        if (label instanceof Formula.Constant constant) {
            return out.number((constant.value() ? Form.TRUE : Form.FALSE).ordinal());
        } else if (label instanceof Formula.Is is && is.variable() instanceof Coin coin) {
            double[] odds = Network.EMPTY.table(coin).probabilities();
            return out.number(Form.COIN.ordinal())
                    .text(coin.toString())
                    .real(odds[0])
                    .real(odds[1])
                    .number(is.state());
        } else if (label instanceof Formula.Is is) {
            return out.number(Form.VARIABLE.ordinal()).text(is.variable().iri()).number(is.state());
        }
        Form form = label instanceof Formula.Not ? Form.NOT : label instanceof Formula.And ? Form.AND : Form.OR;
        out.number(form.ordinal()).number(label.operands().size());
        label.operands().forEach(operand -> write(operand, out));
        return out;
    }

    Formula read(PacketReader in) {
        return switch (Form.values()[in.number()]) {
            case FALSE -> Formula.Constant.FALSE;
            case TRUE -> Formula.Constant.TRUE;
            case COIN -> new Formula.Is(coin(in.text(), in.real(), in.real()), in.number());
            case VARIABLE -> new Formula.Is(network.withIri(in.text()), in.number());
            case NOT -> Formula.not(operands(in).get(0));
            case AND -> Formula.and(operands(in));
            case OR -> Formula.or(operands(in));
        };
    }

    private List<Formula> operands(PacketReader in) {
        return IntStream.range(0, in.number()).mapToObj(unused -> read(in)).toList();
    }

    private Coin coin(String name, double yes, double no) {
        return coins.computeIfAbsent(name, unused -> new Coin(new Coin.Odds(yes, no), number -> name, 0));
    }
}
