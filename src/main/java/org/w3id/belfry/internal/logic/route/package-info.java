/**
 * Gives each goal to the cheapest engine that is exact for it. Uses {@code logic.el}, {@code logic.horn} and {@code logic.dl}.
 */
@NullMarked
package org.w3id.belfry.internal.logic.route;

import org.jspecify.annotations.NullMarked;
