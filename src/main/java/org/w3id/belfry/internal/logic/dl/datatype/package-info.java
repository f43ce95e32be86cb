/** The datatypes that HermiT knows, and the dates and durations that it is taught. Uses no other stage. */
@NullMarked
package org.w3id.belfry.internal.logic.dl.datatype;

import org.jspecify.annotations.NullMarked;
