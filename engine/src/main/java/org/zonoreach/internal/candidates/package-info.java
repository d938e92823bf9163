/**
 * Single models that certainly explain the log, for witnesses and the attained hull. The sets of models elsewhere are
 * outer bounds, and these are checked one by one. Start at {@link org.zonoreach.internal.candidates.CandidateSource}.
 */
package org.zonoreach.internal.candidates;
