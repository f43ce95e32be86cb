package org.w3id.belfry.internal.sparql;

import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIs;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.QueryParseException;
import org.apache.jena.query.Syntax;
import org.apache.jena.shared.AccessDeniedException;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.binding.BindingRoot;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.modify.UsingList;
import org.apache.jena.sparql.modify.request.UpdateLoad;
import org.apache.jena.sparql.modify.request.UpdateModify;
import org.apache.jena.sparql.service.ServiceExecutorRegistry;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.apache.jena.update.Update;
import org.apache.jena.update.UpdateException;
import org.apache.jena.update.UpdateFactory;
import org.apache.jena.update.UpdateRequest;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.XSD;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.BelfryException.Kind;
import org.w3id.belfry.internal.limit.Alarms;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.pattern.GraphPattern;
import org.w3id.belfry.internal.question.Options;
import org.w3id.belfry.internal.question.PatternRows;
import org.w3id.belfry.internal.question.Subject;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * Parses and runs whole requests. Each gives a complete result or a {@link BelfryException}, never part of a result,
 * and keeps to the {@link Policy} in its context. It reads no file. The caller holds the transaction.
 */
public final class Requests {
    /** The key in a query's context of a {@code Consumer<Reasoner>}, which is shown each reasoner that the query uses. */
    public static final Symbol REASONER_OBSERVER = Symbol.create("https://w3id.org/belfry/context#reasonerObserver");

    /** The time limit of a request that has none. */
    public static final Duration UNLIMITED = Duration.ZERO;

    private static final Map<String, String> WELL_KNOWN = Map.of(
            "rdf", RDF.uri,
            "rdfs", RDFS.uri,
            "owl", OWL2.NS,
            "xsd", XSD.NS,
            "bel", Bel.NS,
            "belf", Bel.FUNCTION_NS);

    private static final String MISPLACED_A = "Encountered \" \"a\" ";
    private static final String A_IN_LISTS = " Inside a list, write rdf:type in place of a.";

    private static final FunctionRegistry FUNCTIONS = new SafeFunctions();
    private static final ServiceExecutorRegistry SERVICES = new ServiceExecutorRegistry().add(new Federation());

    private Requests() {}

    /** Parses a query, which may use the given prefixes without declaring them. */
    public static Query parseQuery(String text, String base, Map<String, String> prefixes) {
        return refusing(() -> {
            Query query = new Query();
            prefixes.forEach(query::setPrefix);
            return QueryFactory.parse(query, text, base, Syntax.syntaxARQ);
        });
    }

    /** The prefixes of some data, and those that need no declaration. */
    public static Map<String, String> withWellKnown(Map<String, String> prefixes) {
        Map<String, String> all = new HashMap<>(prefixes);
        all.putAll(WELL_KNOWN);
        return all;
    }

    /** Parses the inside of a group as the subject of a question. */
    public static Subject parsePattern(String text, Map<String, String> prefixes) {
        Op op = Algebra.compile(parseQuery("ASK { " + text + "\n}", IRIs.getBaseStr(), withWellKnown(prefixes))
                .getQueryPattern());
        if (Mentions.in(op).hasFunctions()) {
            throw Refusals.invalid(
                    "A pattern has no belf: term: the methods of its question and answers ask about its rows.");
        }
        Context context = ARQ.getContext().copy();
        Context.setCurrentDateTime(context);
        return new Subject.Rows(new PatternRows(
                GraphPattern.of(op, Budget.STANDARD), BindingFactory.empty(), new FunctionEnvBase(context)));
    }

    /** Parses an update, whose WHERE clauses range over the given graphs if there are any. */
    public static UpdateRequest parseUpdate(InputStream text, String base, UsingList graphs) {
        return refusing(() -> UpdateFactory.read(graphs, text, base, Syntax.syntaxARQ));
    }

    /** The result of a query, held in memory. */
    public static QueryExecResult query(Query query, DatasetGraph dataset, Context settings, Duration timeLimit) {
        Context context = settings.copy();
        return within(timeLimit, context, () -> {
            requireAllowed(Algebra.compile(query), context);
            try (QueryExec execution = QueryExec.newBuilder()
                    .dataset(dataset)
                    .query(query)
                    .context(context)
                    .build()) {
                return result(execution);
            }
        });
    }

    /** Reads the parameters of a query on the entailed graph. One that is missing or blank has its default. */
    public static Options options(@Nullable String given, @Nullable String atLeast) {
        Options options = given == null || given.isBlank() ? Options.DEFAULT : Options.DEFAULT.withGiven(given);
        if (atLeast == null || atLeast.isBlank()) {
            return options;
        } else if (!atLeast.strip().matches("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")
                || Double.parseDouble(atLeast) > 1) {
            throw Refusals.invalid("atLeast (--at-least) needs a number from 0 to 1, not \"" + atLeast + "\".");
        }
        return options.withAtLeast(Double.parseDouble(atLeast));
    }

    /**
     * The result of a query with no {@code belf:} term on the entailed graph, held in memory.
     *
     * @param options of which the evidence and the threshold count
     */
    public static QueryExecResult entailed(
            Query query, Options options, DatasetGraph dataset, Context settings, Duration timeLimit) {
        Context context =
                Context.setupContextForDataset(settings.copy(), dataset).set(ARQConstants.sysCurrentQuery, query);
        DatasetGraph chosen = query.hasDatasetDescription()
                ? DynamicDatasets.dynamicDataset(query.getDatasetDescription(), dataset, false)
                : dataset;
        return within(
                timeLimit,
                context,
                () -> new EntailedQuery(query, options, op -> {
                            QueryIterator rows = new Engine.Factory()
                                    .create(op, chosen, BindingRoot.create(), context)
                                    .iterator();
                            try {
                                return Iter.toList(rows);
                            } finally {
                                rows.close();
                            }
                        })
                        .result());
    }

    /** Applies an update. After a refusal the caller must abort its transaction. */
    public static void update(UpdateRequest request, DatasetGraph dataset, Context settings, Duration timeLimit) {
        Context context = settings.copy().set(Evaluation.UPDATE_PROLOGUE, request);
        within(timeLimit, context, () -> {
            request.forEach(update -> requireAllowed(update, context));
            UpdateExec.dataset(dataset).update(request).context(context).execute();
            return request;
        });
    }

    private static QueryExecResult result(QueryExec execution) {
        return switch (execution.getQuery().queryType()) {
            case ASK -> new QueryExecResult(execution.ask());
            case CONSTRUCT -> new QueryExecResult(execution.constructDataset());
            case DESCRIBE -> new QueryExecResult(execution.describe());
            case CONSTRUCT_JSON -> new QueryExecResult(held(execution.execJsonItems()));
            default -> {
                RowSet rows = execution.select();
                yield new QueryExecResult(RowSetStream.create(rows.getResultVars(), held(rows)));
            }
        };
    }

    private static <T> Iterator<T> held(Iterator<T> rows) {
        return Iter.toList(rows).iterator();
    }

    private static void requireAllowed(Update update, Context context) {
        if (update instanceof UpdateLoad) {
            throw Refusals.invalid(
                    "LOAD is turned off: Belfry reads no file and calls no host. Upload the file instead.");
        }
        if (update instanceof UpdateModify modify && modify.getWherePattern() != null) {
            requireAllowed(Algebra.compile(modify.getWherePattern()), context);
        }
    }

    private static void requireAllowed(Op op, Context context) {
        Mentions mentions = Mentions.in(op);
        mentions.requireKnownServices();
        if (Policy.of(context).serviceHosts().isEmpty() && mentions.hasService()) {
            throw Refusals.invalid("SERVICE is turned off. To allow a host, start with --allow-service HOST.");
        }
    }

    /** One clock for the whole request: Jena's own gives no time to the second WHERE clause of an update. */
    private static <T> T within(Duration timeLimit, Context context, Supplier<T> work) {
        Policy.of(context).into(context).set(ARQ.httpServiceAllowed, false);
        ServiceExecutorRegistry.set(context, SERVICES);
        FunctionRegistry.set(context, FUNCTIONS);
        AtomicBoolean cancelled = Context.getOrSetCancelSignal(context);
        if (timeLimit.equals(UNLIMITED)) {
            return refusing(work);
        }
        AtomicBoolean late = new AtomicBoolean();
        Future<?> alarm = Alarms.after(timeLimit.toMillis(), () -> {
            late.set(true);
            cancelled.set(true);
        });
        try {
            return refusing(work);
        } catch (BelfryException e) {
            throw e.kind() == Kind.TIMEOUT && late.get() ? timedOut(timeLimit) : e;
        } finally {
            alarm.cancel(false);
        }
    }

    /** The refusal of a request that has taken all of its time. */
    public static BelfryException timedOut(Duration timeLimit) {
        String seconds =
                BigDecimal.valueOf(timeLimit.toMillis(), 3).stripTrailingZeros().toPlainString();
        return new BelfryException(
                Kind.TIMEOUT, "The request was stopped at its time limit of " + seconds + " s (timeout).");
    }

    private static <T> T refusing(Supplier<T> work) {
        try {
            return work.get();
        } catch (QueryCancelledException e) {
            throw new BelfryException(Kind.TIMEOUT, "The request was stopped at its time limit (timeout).");
        } catch (QueryParseException e) {
            if (e.getCause() instanceof StackOverflowError) {
                throw tooDeep();
            }
            if (e.getCause() instanceof OutOfMemoryError exhausted) {
                throw exhausted;
            }
            // The parser goes on to list every token that it would have accepted.
            String fault = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw Refusals.invalid(
                    "The SPARQL cannot be parsed: " + fault + (fault.startsWith(MISPLACED_A) ? A_IN_LISTS : ""), e);
        } catch (QueryException | UpdateException | IRIException | AccessDeniedException e) {
            throw Refusals.invalid(String.valueOf(e.getMessage()), e);
        } catch (StackOverflowError e) {
            throw tooDeep();
        }
    }

    private static BelfryException tooDeep() {
        return new BelfryException(Kind.LIMIT, "The request is nested deeper than the Java stack allows (limit -Xss).");
    }
}
