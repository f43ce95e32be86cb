/**
 * What every logic offers: the lineage of a goal, and the candidates for a listing. Uses {@code kb} and what lies
 * under it; the logics are the packages inside this one.
 */
@NullMarked
package org.w3id.belfry.internal.logic;

import org.jspecify.annotations.NullMarked;
