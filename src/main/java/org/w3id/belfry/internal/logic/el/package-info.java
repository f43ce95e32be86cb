/**
 * Boundaries in EL: completion rules, applied from the goal's subject only. Uses {@code lineage}, {@code kb}
 * and the OWL API's model.
 */
@NullMarked
package org.w3id.belfry.internal.logic.el;

import org.jspecify.annotations.NullMarked;
