package org.zonoreach.bridge.internal.device;

import java.util.ArrayList;
import java.util.List;
import org.zonoreach.bridge.internal.Shapes;
import org.zonoreach.kernel.Dense;
import org.zonoreach.kernel.Kernel;
import org.zonoreach.kernel.Workers;

/** Products with resident matrices. All the factors visit the device together, unless they outgrow a block. */
final class DeviceMaps<B extends Device.Block> implements Kernel.Maps {

    private final Device<B> device;
    private final Workers workers;
    private final int[] depths;
    private final int[] widths;
    private final Resident<B> resident;

    DeviceMaps(Device<B> device, Workers workers, List<Dense> matrices) {
        this.device = device;
        this.workers = workers;
        depths = matrices.stream().mapToInt(Dense::rows).toArray();
        widths = matrices.stream().mapToInt(Dense::columns).toArray();
        // A device takes no empty block, so one entry that is never read stands in for it.
        resident = new Resident<>(
                device, matrices.size(), i -> matrices.get(i).data().length == 0 ? Dense.zeros(1, 1) : matrices.get(i));
    }

    @Override
    public List<Dense> apply(List<Dense> vectors) {
        Shapes.requireFactors(vectors, depths.length);
        List<Dense> products = new ArrayList<>();
        List<List<Band>> visits = new ArrayList<>();
        long room = 0;
        for (int i = 0; i < depths.length; i++) {
            Dense factor = vectors.get(i);
            Shapes.requireInner(factor.columns(), depths[i]);
            products.add(Dense.zeros(factor.rows(), widths[i]));
            if (depths[i] == 0 || widths[i] == 0) {
                continue;
            }
            int width = Math.max(depths[i], widths[i]);
            int height = Math.max(1, device.blockSize() / width);
            for (int row = 0; row < factor.rows(); row += height) {
                Band band = new Band(i, row, Math.min(height, factor.rows() - row));
                long size = (long) band.rows() * width;
                if (size > room) {
                    visits.add(new ArrayList<>());
                    room = device.blockSize();
                }
                visits.get(visits.size() - 1).add(band);
                room -= size;
            }
        }
        workers.forEach(visits.size(), visit -> multiply(visits.get(visit), vectors, products));
        return products;
    }

    private void multiply(List<Band> bands, List<Dense> vectors, List<Dense> products) {
        double[] entries = device.multiplyEach(
                bands.stream()
                        .map(band -> Slices.rows(vectors.get(band.matrix()), band.first(), band.rows()))
                        .toList(),
                bands.stream().map(band -> resident.get(band.matrix())).toList());
        int at = 0;
        for (Band band : bands) {
            int width = widths[band.matrix()];
            System.arraycopy(
                    entries, at, products.get(band.matrix()).data(), band.first() * width, band.rows() * width);
            at += band.rows() * width;
        }
    }

    @Override
    public void close() {
        resident.close();
    }

    /** Consecutive rows of one matrix's factor. */
    private record Band(int matrix, int first, int rows) {}
}
