/** Picks the logic for a knowledge base. Uses the logics beside it, so that questions need not know them. */
@NullMarked
package org.w3id.belfry.internal.logic.select;

import org.jspecify.annotations.NullMarked;
