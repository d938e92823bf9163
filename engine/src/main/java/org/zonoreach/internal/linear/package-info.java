/**
 * The linear step, and the bound on the error of the model for each method. Start at
 * {@link org.zonoreach.internal.linear.LinearFlow} and {@link org.zonoreach.internal.linear.ModelError}.
 */
package org.zonoreach.internal.linear;
