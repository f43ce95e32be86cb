/** Estimates the probabilities of lineages from drawn worlds, with intervals that hold wherever the work stops. */
@NullMarked
package org.w3id.belfry.internal.lineage.sampling;

import org.jspecify.annotations.NullMarked;
