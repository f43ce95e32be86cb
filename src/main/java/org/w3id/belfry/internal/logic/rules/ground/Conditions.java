package org.w3id.belfry.internal.logic.rules.ground;

import java.util.List;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * What an instance of a program's clause needs beside its body. None of it binds a variable.
 *
 * @param chosen atoms that must be true, being choices that no clause derives
 * @param negative atoms that must be false
 * @param isOffer whether the head is an atomic choice, and holds in just the worlds that choose it
 */
public record Conditions(List<Tuple> chosen, List<Tuple> negative, boolean isOffer) {
    static final Conditions NONE = new Conditions(List.of(), List.of(), false);
}
