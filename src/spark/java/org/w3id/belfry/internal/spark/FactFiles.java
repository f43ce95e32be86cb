package org.w3id.belfry.internal.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.FileInputFormat;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.TextInputFormat;
import org.apache.spark.api.java.JavaHadoopRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Refusals;
import scala.Tuple2;

/** Finds the files of facts, and has the executors read them. Lines are split between tasks; a Turtle file is one. */
final class FactFiles {
    private final JavaSparkContext spark;
    private final Map<FactParser.Kind, List<String>> files = new EnumMap<>(FactParser.Kind.class);
    private long bytes;

    /** Lists the files that some patterns match, and those in the folders that they match. */
    FactFiles(JavaSparkContext spark, List<String> globs) throws IOException {
        this.spark = spark;
        for (String glob : globs) {
            Path pattern = new Path(glob);
            FileSystem system = pattern.getFileSystem(spark.hadoopConfiguration());
            FileStatus[] matches = system.globStatus(pattern);
            if (matches == null || matches.length == 0) {
                throw Refusals.invalid("No file matches --facts " + glob + ".");
            }
            for (FileStatus match : matches) {
                for (RemoteIterator<LocatedFileStatus> each = system.listFiles(match.getPath(), true);
                        each.hasNext(); ) {
                    add(each.next());
                }
            }
        }
    }

    private void add(FileStatus file) {
        String name = file.getPath().getName();
        if (!name.startsWith("_") && !name.startsWith(".")) {
            String path = file.getPath().toString();
            files.computeIfAbsent(FactParser.Kind.of(path), unused -> new ArrayList<>())
                    .add(path);
            bytes += file.getLen() * FactParser.Kind.unpacking(path);
        }
    }

    /** About how many bytes the files have, unpacked. */
    long bytes() {
        return bytes;
    }

    /** Packets of quads, each quad in the part of its subject, or of the fact that it labels if a row shows that. */
    JavaRDD<byte[]> read(Broadcast<SharedOntology> ontology, @Nullable String base, int parts) {
        FactParser parser =
                new FactParser(ontology, new SerializableConfiguration(spark.hadoopConfiguration()), base, parts);
        JavaRDD<Tuple2<Integer, byte[]>> sent = spark.emptyRDD();
        for (Map.Entry<FactParser.Kind, List<String>> entry : files.entrySet()) {
            List<String> paths = entry.getValue();
            sent = sent.union(
                    switch (entry.getKey()) {
                        case TURTLE -> spark.parallelize(paths, paths.size()).flatMap(parser::turtle);
                        case LINES, TABLE -> lines(paths).mapPartitionsWithInputSplit(parser::lines, false);
                        case PARQUET -> parquet(paths, parser);
                    });
        }
        return Outbox.deliver(sent, parts);
    }

    private JavaHadoopRDD<LongWritable, Text> lines(List<String> paths) {
        JobConf job = new JobConf(spark.hadoopConfiguration());
        FileInputFormat.setInputPaths(job, paths.stream().map(Path::new).toArray(Path[]::new));
        return (JavaHadoopRDD<LongWritable, Text>)
                spark.hadoopRDD(job, TextInputFormat.class, LongWritable.class, Text.class, spark.defaultParallelism());
    }

    /** Each file is read with its own columns, so none is dropped for being missing from another. */
    private JavaRDD<Tuple2<Integer, byte[]>> parquet(List<String> paths, FactParser parser) {
        SparkSession session = SparkSession.builder().getOrCreate();
        JavaRDD<Tuple2<Integer, byte[]>> sent = spark.emptyRDD();
        for (String path : paths) {
            Dataset<Row> table = session.read().parquet(path);
            String head = String.join("\t", table.columns()) + "\n";
            sent = sent.union(table.javaRDD()
                    .mapPartitionsWithIndex((split, rows) -> parser.parquet(path, head, split, rows), false));
        }
        return sent;
    }
}
