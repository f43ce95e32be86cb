/**
 * Evaluates SPARQL's algebra on the entailed graphs of all worlds at once: each solution comes with the formula, over
 * goals, of the worlds that have it. Knows no probabilities. Uses {@code logic}.
 */
@NullMarked
package org.w3id.belfry.internal.pattern;

import org.jspecify.annotations.NullMarked;
