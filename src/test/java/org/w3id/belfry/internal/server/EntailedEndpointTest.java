package org.w3id.belfry.internal.server;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/** Unchanged queries at {@code /kb/entailed}. */
class EntailedEndpointTest {
    private static final String AT = "/kb/entailed";
    private static final String DATA = """
            :boom a bel:Variable ; bel:probability 0.25 .
            :worksFor rdfs:domain :Employee .
            :ann :worksFor :acme {| bel:probability 0.75 |} ; :age 30 .
            :bob :worksFor :acme {| bel:probability 0.5 |} , :bolt {| bel:context "boom" |} ; :age 20 .
            :acme :address [ :in :oslo {| bel:probability 0.5 |} ] .""";

    @AutoClose
    private static final TestServer SERVER = TestServer.inMemory();

    @BeforeAll
    static void load() {
        SERVER.upload(DATA).ok();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            => SELECT ?c { ?x :worksFor ?c } ORDER BY ?probability                     => bolt,0.25e0; acme,0.875e0
            => SELECT DISTINCT ?probability ?c { [] :worksFor ?c } ORDER BY ?c OFFSET 1 => bolt,0.25e0
            => SELECT * { ?x a :Employee } ORDER BY DESC(?probability) LIMIT 1         => ann,0.75e0
            => SELECT ?x { ?x a :Employee ; :age ?n } ORDER BY ?n                      => bob,0.625e0; ann,0.75e0
            => SELECT ?c { ?x :age ?n OPTIONAL { ?x :worksFor ?c FILTER(?n = 30) } } ORDER BY ?n ?c => ,1.0e0; acme,0.75e0
            => SELECT ?c (COUNT(*) AS ?n) { ?x :worksFor ?c } GROUP BY ?c ORDER BY DESC(COUNT(*)) ?c => acme,2,0.375e0; acme,1,0.5e0; bolt,1,0.25e0
            => SELECT * { :ann :worksFor :bolt }                                       => 0.0e0
            => SELECT ?x FROM <urn:example:none> { ?x a :Employee }                    =>
            ?atLeast=0.7 => SELECT ?x { ?x a :Employee }                               => ann,0.75e0
            ?given=boom => SELECT ?x { ?x a :Employee } ORDER BY ?x                    => ann,0.75e0; bob,1.0e0
            ?given=:Employee(:bob) => SELECT ?c { :bob :worksFor ?c } ORDER BY ?c      => acme,0.8e0; bolt,0.4e0
            """)
    void selects(String parameters, String query, String rows) {
        assertThat(SERVER.rows(AT + (parameters == null ? "" : parameters), query))
                .containsExactly(rows == null ? new String[0] : rows.split("; "));
    }

    @Test
    void asksWhetherAnySolutionIsLikelyEnough() {
        assertThat(SERVER.query(AT + "?atLeast=0.9", "ASK { ?x a :Employee }").ok())
                .contains("true");
        assertThat(SERVER.query(AT + "?atLeast=0.91", "ASK { ?x a :Employee }").ok())
                .contains("false");
        assertThat(SERVER.query(AT, "ASK { :ann :worksFor :bolt }").ok()).contains("false");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            CONSTRUCT { ?c a :Firm . ?x :at ?c } { ?x :worksFor ?c }                => acme type Firm 0.875; bolt type Firm 0.25; ann at acme 0.75; bob at acme 0.5; bob at bolt 0.25
            CONSTRUCT { ?c a :Firm } { ?x :worksFor ?c } ORDER BY ?x LIMIT 1        => acme type Firm 0.875
            CONSTRUCT { ?c :has [ :who ?x ] . ?n :of ?x . ?x :is ?unbound } { ?x :worksFor ?c ; :age ?n FILTER(?n = 30) } => acme has _ 0.75; _ who ann 0.75
            CONSTRUCT WHERE { ?x a :Employee }                                      => ann type Employee 0.75; bob type Employee 0.625
            DESCRIBE :acme                                                          => acme address _ 1.0; acme sameAs acme 1.0; _ in oslo 0.5; _ sameAs _ 1.0
            DESCRIBE ?c { ?c ^:worksFor :bob FILTER(?c != :acme) }                  => bolt sameAs bolt 1.0
            """)
    void givesEachTripleItsProbability(String query, String triples) {
        try (RDFConnection connection = RDFConnection.queryConnect(SERVER.url() + AT)) {
            Model graph = query.startsWith("DESCRIBE")
                    ? connection.queryDescribe(TestServer.PREFIXES + query)
                    : connection.queryConstruct(TestServer.PREFIXES + query);
            assertThat(graph.listSubjects().toList())
                    .map(statement -> Stream.of(RDF.subject, RDF.predicate, RDF.object)
                                    .map(statement::getPropertyResourceValue)
                                    .map(term -> term.isAnon() ? "_" : term.getLocalName())
                                    .collect(joining(" "))
                            + " "
                            + statement
                                    .getRequiredProperty(graph.createProperty(Bel.NS + "entailedWith"))
                                    .getDouble())
                    .containsExactlyInAnyOrder(triples.split("; "));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            => SELECT * { 'boom' belf:probability ?p }                         => no belf: term
            => SELECT * { ?x a :Employee FILTER(?probability > 0.5) }          => atLeast
            => SELECT * { ?x :age ?probability }                               => needs another
            => SELECT (AVG(?n) AS ?mean) { ?x :age ?n }                        => AVG
            => SELECT * { GRAPH ?g { ?s ?p ?o } }                              => FROM
            => SELECT * { SERVICE <urn:example:other> { ?s ?p ?o } }           => SERVICE
            => CONSTRUCT { GRAPH :g { ?x a :A } } { ?x :age [] }               => GRAPH
            ?atLeast=70 => ASK {}                                              => from 0 to 1
            ?atLeast=NaN => ASK {}                                             => from 0 to 1
            ?given=hail => ASK {}                                              => hail
            ?given=boom&given=true => ASK {}                                   => twice
            """)
    void refuses(String parameters, String query, String cause) {
        SERVER.query(AT + (parameters == null ? "" : parameters), query).refused(400, cause);
    }

    @Test
    void isListedAndDescribesItself() {
        assertThat(SERVER.get("/$/server").ok()).contains("\"entailed\"");
        assertThat(SERVER.get(AT).ok()).contains("defaultEntailmentRegime", "belf:entailed");
        assertThat(SERVER.get("/kb/sparql").ok()).contains("belf:entailed");
        assertThat(SERVER.update(AT, "DROP ALL").status()).isEqualTo(415);
    }

    @Test
    void aNewDatasetHasOne() {
        SERVER.send("POST", "/$/datasets", "application/x-www-form-urlencoded", "dbName=new&dbType=mem")
                .ok();
        assertThat(SERVER.rows("/new/entailed", "SELECT * {}")).containsExactly("1.0e0");
    }

    @Test
    void oneThatIsNotConfiguredHasTheUsersAndLimitsOfTheQueryEndpoint(@TempDir Path folder) throws IOException {
        Path passwords = Files.writeString(folder.resolve("passwords"), "reader: secret\n");
        Path config = Files.writeString(folder.resolve("config.ttl"), """
                PREFIX fuseki: <http://jena.apache.org/fuseki#> PREFIX ja: <http://jena.hpl.hp.com/2005/11/Assembler#>
                [] a fuseki:Service ; fuseki:name "kb" ; fuseki:dataset [ a ja:MemoryDataset ] ;
                    fuseki:endpoint [ fuseki:operation fuseki:query ; fuseki:name "sparql" ; fuseki:allowedUsers "reader" ;
                        ja:context [ ja:cxtName "belfry:limits" ; ja:cxtValue "pattern-rows=20" ] ] .""");
        String query = "SELECT ?a { VALUES ?a { 1 2 3 4 5 } VALUES ?b { 1 2 3 4 5 } FILTER(?a + ?b > 0) }";
        String path = AT + "?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8);
        String login = "Basic " + Base64.getEncoder().encodeToString("reader:secret".getBytes(StandardCharsets.UTF_8));
        try (TestServer server = TestServer.with("--config", config, "--passwd", passwords)) {
            server.get(path).refused(401, "");
            server.send(server.request(path).header("Authorization", login)).refused(422, "pattern-rows");
        }
    }
}
