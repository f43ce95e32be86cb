package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** Mappings whose conflicts bear on each other, and on no others. */
sealed interface Conflicting permits Group, UnlistedGroup {
    /** The mappings whose fate is decided here. */
    IntList members();

    /** The minimal conflicts that are known, with all their mappings. */
    List<IntList> conflicts();
}
