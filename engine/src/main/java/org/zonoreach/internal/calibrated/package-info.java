/**
 * Sets from the errors that a model makes on parts of the log that it was not fitted to. Start at {@link
 * org.zonoreach.internal.calibrated.Calibrator}: it has {@code ModelChoice} pick a {@code Predictor} over {@code Folds},
 * and {@code ErrorRadii} measure it. The {@link org.zonoreach.internal.calibrated.CalibratedModel} that results puts
 * those radii around its predictions.
 */
package org.zonoreach.internal.calibrated;
