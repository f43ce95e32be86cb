"""Uses the dataset at the given address through SPARQLWrapper, and prints what ClientsTest compares."""

import csv
import sys

from SPARQLWrapper import CSV, GET, JSON, N3, POST, RDFXML, TSV, TURTLE, XML, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed
from rdflib import Graph

dataset, update, select, ask, construct, faulty, unchanged = sys.argv[1:]


def run(text, result_format, method=GET, endpoint="/sparql"):
    client = SPARQLWrapper(dataset + endpoint, updateEndpoint=dataset + "/update")
    client.setCredentials("admin", "secret")
    client.setMethod(method)
    client.setReturnFormat(result_format)
    client.setQuery(text)
    return client.query()


def table(result_format, delimiter):
    lines = run(select, result_format).convert().decode().splitlines()
    return list(csv.reader(lines, delimiter=delimiter))[1]


def only_object(graph):
    (value,) = graph.objects()
    return value


run(update, JSON, POST)
print("json", float(run(select, JSON).convert()["results"]["bindings"][0]["p"]["value"]))
print("post", float(run(select, JSON, POST).convert()["results"]["bindings"][0]["p"]["value"]))
print("xml", float(run(select, XML).convert().getElementsByTagName("literal")[0].firstChild.data))
print("csv", float(table(CSV, ",")[1]))
print("tsv", float(table(TSV, "\t")[1]))
print("rdfxml", float(only_object(run(construct, RDFXML).convert())))
print("n3", float(only_object(Graph().parse(data=run(construct, N3).convert(), format="n3"))))
print("turtle", float(only_object(Graph().parse(data=run(construct, TURTLE).convert(), format="turtle"))))
print("entailed", float(run(unchanged, JSON, GET, "/entailed").convert()["results"]["bindings"][0]["probability"]["value"]))
print("ask", run(ask, JSON).convert()["boolean"])
try:
    run(faulty, JSON)
except QueryBadFormed as refusal:
    print("refused", "hail" in str(refusal))
