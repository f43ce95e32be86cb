/**
 * Learns a knowledge base's numbers from observed worlds, by expectation maximisation. Uses {@code question} for the
 * worlds of an event, {@code network} for expected counts, {@code rdf} for where each number is stated, and {@code
 * formats} for the files.
 */
@NullMarked
package org.w3id.belfry.internal.learn;

import org.jspecify.annotations.NullMarked;
