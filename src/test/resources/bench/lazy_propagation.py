"""Times pyAgrum's LazyPropagation for the benchmark AllMarginals.

The arguments are a BIF file and a file with one set of findings a line, as name and state separated by tabs. For each
set it prints the processor time of all posteriors in milliseconds, then the name and the posterior of each variable.
"""

import sys
import time

import pyagrum

network = pyagrum.loadBN(sys.argv[1])
with open(sys.argv[2], encoding="utf-8") as lines:
    for line in lines:
        words = line.rstrip("\n").split("\t")
        findings = {name: int(state) for name, state in zip(words[::2], words[1::2])}
        start = time.process_time()
        inference = pyagrum.LazyPropagation(network)
        inference.setNumberOfThreads(1)
        inference.setEvidence(findings)
        inference.makeInference()
        posteriors = [(node, inference.posterior(node)) for node in network.nodes()]
        millis = 1000 * (time.process_time() - start)
        cells = [" ".join([network.variable(node).name(), *map(repr, p.tolist())]) for node, p in posteriors]
        print("\t".join([repr(millis), *cells]), flush=True)
