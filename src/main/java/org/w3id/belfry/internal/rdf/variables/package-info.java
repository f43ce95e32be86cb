/** Reads the Bayesian network: variables, their tables and causes, and parameters. Uses {@code rdf.scan}. */
@NullMarked
package org.w3id.belfry.internal.rdf.variables;

import org.jspecify.annotations.NullMarked;
