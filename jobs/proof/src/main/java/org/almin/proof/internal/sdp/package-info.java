/** The semidefinite (SDP) relaxation with its cuts, and branch and bound on it. */
@NullMarked
package org.almin.proof.internal.sdp;

import org.jspecify.annotations.NullMarked;
