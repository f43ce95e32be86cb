package org.w3id.belfry.internal.spark;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.Documents;
import org.w3id.belfry.internal.formats.table.CellTerms;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.rdf.storage.QuadCollector;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import scala.Tuple2;

/** The command line of the Spark job, and its output. */
@Command(
        name = "spark-submit belfry-spark.jar",
        description = "Write the consequences of facts that are too many for one machine.",
        sortOptions = false)
@SuppressWarnings("serial") // Spark sends its lambdas to the executors of this job alone.
public final class SparkJob implements Callable<Integer> {
    enum OutputFormat {
        TSV,
        PARQUET
    }

    @Parameters(paramLabel = "ONTOLOGY", arity = "1..*", description = "The files with the axioms, rules and network.")
    List<java.nio.file.Path> ontologies = new ArrayList<>();

    @Option(
            names = "--facts",
            paramLabel = "GLOB",
            required = true,
            description = "Files of assertions. May be repeated.")
    List<String> facts = new ArrayList<>();

    @Option(names = "--output", paramLabel = "DIR", required = true, description = "A folder that does not exist yet.")
    String output = "";

    @Option(names = "--properties", description = "Also write the property assertions.")
    boolean properties;

    @Option(names = "--no-subclasses", description = "Leave out the rows about classes.")
    boolean noSubclasses;

    @Option(names = "--at-least", paramLabel = "P", description = "Only rows with at least this probability.")
    double atLeast;

    @Option(names = "--format", paramLabel = "FORMAT", description = "tsv (the default) or parquet.")
    OutputFormat format = OutputFormat.TSV;

    @Option(names = "--base", paramLabel = "IRI", description = "The namespace of bare names in tables of facts.")
    @Nullable
    String base;

    @Option(names = "--parts", paramLabel = "N", description = "Into how many parts to spread the facts.")
    int parts;

    @Option(names = "--limit", paramLabel = "NAME=VALUE", description = "Change a size limit. May be repeated.")
    List<String> limits = new ArrayList<>();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final Supplier<JavaSparkContext> context;
    private final PrintWriter err;

    private SparkJob(Supplier<JavaSparkContext> context, PrintWriter err) {
        this.context = context;
        this.err = err;
    }

    /** Runs the job. A cluster's manager learns of a failure from the exit status. */
    public static void main(String[] arguments) {
        List<JavaSparkContext> started = new ArrayList<>(1);
        Supplier<JavaSparkContext> start = () -> {
            started.add(new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Belfry")));
            return started.get(0);
        };
        int status = run(start, new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments);
        if (status != ExitCode.OK) {
            System.exit(status);
        }
        started.forEach(JavaSparkContext::stop);
    }

    /** Runs the job, and returns its exit status. The context is not asked for until the ontology is known to suit. */
    static int run(Supplier<JavaSparkContext> context, PrintWriter err, String... arguments) {
        return new CommandLine(new SparkJob(context, err))
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((fault, command, parsed) -> {
                    err.println(Throwables.getCausalChain(fault).stream()
                            .filter(BelfryException.class::isInstance)
                            .findFirst()
                            .orElseThrow(() -> fault)
                            .getMessage());
                    return ExitCode.SOFTWARE;
                })
                .execute(arguments);
    }

    @Override
    public Integer call() throws IOException {
        JenaSetup.start();
        if (!(atLeast >= 0 && atLeast <= 1) || parts < 0) {
            throw Refusals.invalid("--at-least takes a probability from 0 to 1, and --parts a positive number.");
        }
        SharedOntology ontology = ontology();
        // Translating refuses what is not Horn, before any work.
        new LocalClauses(ontology.knowledgeBase(), properties, ontology.budget());
        JavaSparkContext spark = context.get();
        Path folder = new Path(output);
        FileSystem system = folder.getFileSystem(spark.hadoopConfiguration());
        if (system.exists(folder)) {
            throw Refusals.invalid(output + ": The output exists already.");
        }
        SparkMaterializer job = new SparkMaterializer(
                spark,
                ontology,
                new FactFiles(spark, facts),
                base == null ? null : CellTerms.namespace(base),
                parts,
                properties,
                atLeast);
        Outbox classes = new Outbox(1);
        (noSubclasses ? List.<WeighedRow>of() : job.classRows()).forEach(row -> row.write(classes.to(0)));
        JavaRDD<WeighedRow> rows = job.individualRows()
                .persist(StorageLevel.DISK_ONLY())
                .union(spark.parallelize(
                        Iter.iter(classes.packets()).map(Tuple2::_2).toList(), 1))
                .flatMap(WeighedRow::read);
        Map<Boolean, Long> counts =
                rows.map(row -> requireConsistent(row).isExact()).countByValue();
        long exact = counts.getOrDefault(true, 0L);
        long bounded = counts.getOrDefault(false, 0L);
        write(spark, rows, bounded > 0);
        system.create(new Path(folder, "_SUCCESS")).close();
        err.printf(
                Locale.ROOT,
                "%,d exact rows, and %,d with bounds only, from %,d parts.%n",
                exact,
                bounded,
                job.parts());
        return ExitCode.OK;
    }

    private SharedOntology ontology() {
        Map<Limit, Long> values = Limit.parse(limits);
        QuadCollector quads = new QuadCollector();
        new Documents(base, Map.of(), Budget.STANDARD.withLimits(values)).read(ontologies, file -> quads);
        DatasetGraph dataset = quads.dataset();
        return new SharedOntology(dataset.find(), dataset.prefixes().getMapping(), values);
    }

    private static WeighedRow requireConsistent(WeighedRow row) {
        if (row.isContradiction()) {
            throw Refusals.invalid("The knowledge base " + (row.low() > 0 ? "is" : "may be")
                    + " inconsistent in worlds of positive probability, for what it says of "
                    + row.terms().get(0) + ".");
        }
        return row;
    }

    private void write(JavaSparkContext spark, JavaRDD<WeighedRow> rows, boolean anyBounded) {
        spark.hadoopConfiguration().setBoolean("mapreduce.fileoutputcommitter.marksuccessfuljobs", false);
        JavaRDD<WeighedRow> exact = rows.filter(WeighedRow::isExact);
        if (format == OutputFormat.TSV) {
            exact.map(WeighedRow::line).saveAsTextFile(output);
        } else {
            SparkSession.builder()
                    .getOrCreate()
                    .createDataFrame(
                            exact.map(row -> RowFactory.create(
                                    row.terms().get(0),
                                    row.terms().get(1),
                                    row.terms().get(2),
                                    row.low())),
                            StructType.fromDDL("subject STRING, predicate STRING, object STRING, probability DOUBLE"))
                    .write()
                    .parquet(output);
        }
        if (anyBounded) {
            rows.filter(row -> !row.isExact())
                    .map(WeighedRow::line)
                    .saveAsTextFile(new Path(output, "bounds").toString());
        }
    }
}
