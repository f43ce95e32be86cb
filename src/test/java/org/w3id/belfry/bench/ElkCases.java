package org.w3id.belfry.bench;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubObjectPropertyOfAxiom;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.route.RoutingLogic;

/** ELK's tests of class and property classification. The expected taxonomies are read by the OWL API, not by Belfry. */
final class ElkCases {
    private ElkCases() {}

    static void run(Path folder, Conformance run) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("classification"))) {
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString();
                if (name.endsWith("taxonomy")) {
                    boolean classes = name.endsWith(".taxonomy");
                    String input = Files.readString(file.resolveSibling(name.replaceFirst("\\.\\w+$", ".owl")));
                    Map<OWLObject, Set<OWLObject>> expected = parents(Files.readString(file));
                    run.check(
                            classes ? "ELK classes" : "ELK properties",
                            name,
                            budget -> classifies(input, expected, classes, budget));
                }
            }
        }
    }

    private static boolean classifies(
            String input, Map<OWLObject, Set<OWLObject>> parents, boolean classes, Budget budget) {
        KnowledgeBase knowledgeBase = Conformance.read(List.of(input), budget);
        Logic logic = new RoutingLogic(knowledgeBase, budget);
        Relation relation = classes ? Relation.BuiltIn.SUB_CLASS : Relation.BuiltIn.SUB_OBJECT_PROPERTY;
        OWLObject top = classes ? OWL.getOWLThing() : OWL.getOWLTopObjectProperty();
        OWLObject bottom = classes ? OWL.getOWLNothing() : OWL.getOWLBottomObjectProperty();
        if (!Conformance.isConsistent(logic, budget)) {
            return above(List.of(top), parents).contains(bottom);
        }
        Set<OWLObject> all = new HashSet<>(
                classes
                        ? knowledgeBase.signature().classes()
                        : knowledgeBase.signature().objectProperties());
        all.addAll(parents.keySet());
        all.addAll(List.of(top, bottom));
        for (OWLObject subject : all) {
            Set<OWLObject> expected = above(List.of(subject, top), parents);
            Set<OWLObject> found = Stream.concat(
                            logic.match(subject, relation, null, budget).objects().stream(),
                            Stream.of(subject, top, bottom))
                    .filter(object -> Conformance.entails(logic, relation.axiom(subject, object), budget))
                    .collect(Collectors.toSet());
            if (!found.equals(expected.contains(bottom) ? all : expected)) {
                return false;
            }
        }
        return true;
    }

    private static Set<OWLObject> above(List<OWLObject> start, Map<OWLObject, Set<OWLObject>> parents) {
        Set<OWLObject> reached = new HashSet<>(start);
        Deque<OWLObject> agenda = new ArrayDeque<>(start);
        while (!agenda.isEmpty()) {
            parents.getOrDefault(agenda.remove(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(agenda::add);
        }
        return reached;
    }

    private static Map<OWLObject, Set<OWLObject>> parents(String taxonomy) {
        Map<OWLObject, Set<OWLObject>> parents = new HashMap<>();
        BiConsumer<OWLObject, OWLObject> edge = (sub, sup) ->
                parents.computeIfAbsent(sub, key -> new HashSet<>()).add(sup);
        try {
            OWLManager.createOWLOntologyManager()
                    .loadOntologyFromOntologyDocument(new StringDocumentSource(taxonomy))
                    .logicalAxioms()
                    .forEach(axiom -> {
                        if (axiom instanceof OWLSubClassOfAxiom sub) {
                            edge.accept(sub.getSubClass(), sub.getSuperClass());
                        } else if (axiom instanceof OWLSubObjectPropertyOfAxiom sub) {
                            edge.accept(sub.getSubProperty(), sub.getSuperProperty());
                        } else {
                            axiom.signature()
                                    .forEach(first -> axiom.signature().forEach(second -> edge.accept(first, second)));
                        }
                    });
        } catch (OWLOntologyCreationException e) {
            throw new IllegalStateException(e);
        }
        return parents;
    }
}
