// The kernels of the cuda back end. Matrices are row-major doubles, and every block has THREADS threads.
// After a change, run build-ptx beside this file. CudaDevice.java launches them, and repeats the sizes below.
//
// Only __shared__ and __syncthreads() are used, so that the tests can run this same source on the CPU.
// There are no atomics: every sum has a fixed order, and so the same bits on each run.

constexpr int THREADS = 256;
constexpr int SIDE = 16;          // the threads of a block, as a square
constexpr int EACH = 4;           // each thread holds EACH x EACH entries of a tile
constexpr int TILE = SIDE * EACH;
constexpr int STAGE = 16;         // the depth that shared memory holds at once
constexpr int WEIGHT_ROWS = 8;    // rows of weights per block of `spread`
constexpr int SUM_COLUMNS = 32;   // columns per block of `absolute_sums`

// A factor of a product: entry k of line i is data[i * line_step + k * depth_step].
struct Lines {
    const double* data;
    int count, line_step, depth_step;
};

// One product of `multiply_each`. Its factor and its result start at the given entries of the launch's two arrays.
struct Piece {
    const double* matrix;
    long long factor, result, rows, depth, columns;
    long long end;  // the tiles of this piece and of those before it
};

// Copies STAGE entries of N SIDE lines, with zeros outside. Neighbouring threads read neighbouring addresses.
template <int N>
static __device__ __forceinline__ void stage(Lines lines, int first, int from, int to, double (*shared)[N * SIDE + 1]) {
    for (int e = threadIdx.x; e < N * SIDE * STAGE; e += THREADS) {
        int i = lines.line_step == 1 ? e % (N * SIDE) : e / STAGE;
        int k = lines.line_step == 1 ? e / (N * SIDE) : e % STAGE;
        bool inside = first + i < lines.count && from + k < to;
        shared[k][i] = inside ? lines.data[(first + i) * lines.line_step + (from + k) * lines.depth_step] : 0.0;
    }
}

// Adds to sums[i][j] the product, over depths from..to, of lines (row + y + i SIDE) and (column + x + j SIDE).
template <int N>
static __device__ __forceinline__ void multiply_tile(
        Lines left, int row, Lines right, int column, int from, int to, double (&sums)[N][N]) {
    __shared__ double a[STAGE][N * SIDE + 1];
    __shared__ double b[STAGE][N * SIDE + 1];
    int x = threadIdx.x % SIDE, y = threadIdx.x / SIDE;
    for (int start = from; start < to; start += STAGE) {
        stage<N>(left, row, start, to, a);
        stage<N>(right, column, start, to, b);
        __syncthreads();
        for (int k = 0; k < min(STAGE, to - start); k++) {
            for (int i = 0; i < N; i++) {
                for (int j = 0; j < N; j++) {
                    sums[i][j] += a[k][y + i * SIDE] * b[k][x + j * SIDE];
                }
            }
        }
        __syncthreads();
    }
}

// Writes one tile, of N SIDE rows and columns, of the product over depths from..to.
template <int N>
static __device__ __forceinline__ void write_tile(Lines left, Lines right, int tile, int from, int to, double* out) {
    int across = (right.count + N * SIDE - 1) / (N * SIDE);
    int row = tile / across * N * SIDE, column = tile % across * N * SIDE;
    double sums[N][N] = {};
    multiply_tile(left, row, right, column, from, to, sums);
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
            int r = row + threadIdx.x / SIDE + i * SIDE, c = column + threadIdx.x % SIDE + j * SIDE;
            if (r < left.count && c < right.count) {
                out[r * right.count + c] = sums[i][j];
            }
        }
    }
}

// Block (x, y) writes tile x of left * right, over slice y of the depth, to matrix y of `out`.
extern "C" __global__ void __launch_bounds__(THREADS) multiply(
        const double* left, const double* right, double* out,
        int rows, int columns, int depth, int transposed, int slice) {
    int from = blockIdx.y * slice;
    write_tile<EACH>({left, rows, depth, 1}, {right, columns, transposed ? depth : 1, transposed ? 1 : columns},
                     blockIdx.x, from, min(depth, from + slice), out + blockIdx.y * rows * columns);
}

// Block x writes tile x of several products. `in` holds their pieces, and then their left factors.
template <int N>
static __device__ __forceinline__ void write_piece(const double* in, double* out) {
    const Piece* piece = reinterpret_cast<const Piece*>(in);
    int tile = blockIdx.x, first = 0;
    for (; piece->end <= tile; piece++) {
        first = piece->end;
    }
    int rows = piece->rows, depth = piece->depth, columns = piece->columns;
    write_tile<N>({in + piece->factor, rows, depth, 1}, {piece->matrix, columns, 1, columns},
                  tile - first, 0, depth, out + piece->result);
}

extern "C" __global__ void __launch_bounds__(THREADS) multiply_each(const double* in, double* out) {
    write_piece<EACH>(in, out);
}

// The same sums, in the same order, on up to 16 times as many blocks.
extern "C" __global__ void __launch_bounds__(THREADS) multiply_each_fine(const double* in, double* out) {
    write_piece<1>(in, out);
}

// The fused sum over t of weights[w][t] |vectors[v] . samples[.][t]|, whose products stay in registers.
// Block (x, y) takes TILE vectors, WEIGHT_ROWS rows of weights and slice y of the samples, and writes to matrix y.
extern "C" __global__ void __launch_bounds__(THREADS) spread(
        const double* vectors, const double* samples, const double* weights, double* out,
        int vector_count, int depth, int sample_count, int weight_rows, int slice) {
    __shared__ double shares[TILE][SIDE + 1];
    int groups = (weight_rows + WEIGHT_ROWS - 1) / WEIGHT_ROWS;
    int first_vector = blockIdx.x / groups * TILE, first_weight = blockIdx.x % groups * WEIGHT_ROWS;
    int x = threadIdx.x % SIDE, y = threadIdx.x / SIDE;
    int end = min(sample_count, (int) (blockIdx.y + 1) * slice);
    double totals[WEIGHT_ROWS][EACH] = {};
    for (int start = blockIdx.y * slice; start < end; start += TILE) {
        double products[EACH][EACH] = {};
        multiply_tile({vectors, vector_count, depth, 1}, first_vector, {samples, end, 1, sample_count}, start,
                      0, depth, products);
        for (int w = 0; w < WEIGHT_ROWS; w++) {
            for (int j = 0; j < EACH; j++) {
                int t = start + x + j * SIDE;
                if (t < end && first_weight + w < weight_rows) {
                    double weight = weights[(first_weight + w) * sample_count + t];
                    for (int i = 0; i < EACH; i++) {
                        totals[w][i] += weight * fabs(products[i][j]);
                    }
                }
            }
        }
    }
    for (int w = 0; w < WEIGHT_ROWS; w++) {
        if (first_weight + w < weight_rows) {
            for (int i = 0; i < EACH; i++) {
                shares[y + i * SIDE][x] = totals[w][i];
            }
            __syncthreads();
            int v = first_vector + threadIdx.x;
            if (threadIdx.x < TILE && v < vector_count) {
                double sum = 0;
                for (int share = 0; share < SIDE; share++) {
                    sum += shares[threadIdx.x][share];
                }
                out[(blockIdx.y * vector_count + v) * weight_rows + first_weight + w] = sum;
            }
            __syncthreads();
        }
    }
}

// Adds up the matrices that `multiply` or `spread` wrote.
extern "C" __global__ void add_slices(const double* slices, double* out, int size, int count) {
    int e = blockIdx.x * THREADS + threadIdx.x;
    if (e < size) {
        double sum = 0;
        for (int s = 0; s < count; s++) {
            sum += slices[s * size + e];
        }
        out[e] = sum;
    }
}

// Girard's score of each run of n entries. fmax drops a NaN, but the sum keeps it.
extern "C" __global__ void score_runs(const double* data, double* out, int runs, int n) {
    int run = blockIdx.x * THREADS + threadIdx.x;
    if (run < runs) {
        double sum = 0, largest = 0;
        for (int o = 0; o < n; o++) {
            double size = fabs(data[run * n + o]);
            sum += size;
            largest = fmax(largest, size);
        }
        out[run] = sum - largest;
    }
}

// The sum of one number from each thread of a block: over the threads before this one, and over all.
struct Tally {
    int before, all;
};

static __device__ __forceinline__ Tally tally(int mine) {
    __shared__ int shares[SIDE][SIDE], rows[SIDE];
    int x = threadIdx.x % SIDE, y = threadIdx.x / SIDE;
    shares[y][x] = mine;
    __syncthreads();
    Tally sums = {0, 0};
    for (int k = 0; k < x; k++) {
        sums.before += shares[y][k];
    }
    if (x == SIDE - 1) {
        rows[y] = sums.before + mine;
    }
    __syncthreads();
    for (int k = 0; k < SIDE; k++) {
        sums.before += k < y ? rows[k] : 0;
        sums.all += rows[k];
    }
    return sums;
}

// Scores order as their bits do, with every NaN as one value above infinity. Run 0 is the center, and above them all.
static __device__ __forceinline__ long long rank_of(const long long* scores, int run) {
    constexpr long long INFINITE = 0x7ffLL << 52;
    return run == 0 ? INFINITE + 2 : min(scores[run] & 0x7fffffffffffffffLL, INFINITE + 1);
}

// Block x lists the runs that set x keeps, from place firsts[x] to firsts[x + 1]: those of highest score, the earlier on
// a tie. The set has rows starts[x] to starts[x + 1], each with a run for each matrix. Its runs are in order of matrix,
// and then of row, as in the packed product.
extern "C" __global__ void __launch_bounds__(THREADS) select_runs(
        const long long* all_scores, const long long* starts, const long long* firsts, long long* runs, int matrices) {
    int rows = starts[blockIdx.x + 1] - starts[blockIdx.x], count = rows * matrices;
    int offset = starts[blockIdx.x] * matrices, keep = firsts[blockIdx.x + 1] - firsts[blockIdx.x];
    const long long* scores = all_scores + offset;

    // Bit by bit, a threshold that `keep` runs reach and fewer pass, or that exactly `keep` reach.
    long long threshold = 0;
    for (int bit = 62, reaching = count; bit >= 0 && reaching > keep; bit--) {
        long long higher = threshold | 1LL << bit;
        int mine = 0;
        for (int run = threadIdx.x; run < count; run += THREADS) {
            mine += rank_of(scores, run) >= higher;
        }
        int all = tally(mine).all;
        if (all >= keep) {
            threshold = higher;
            reaching = all;
        }
    }

    // Each thread takes a stretch of the packed order, and learns how many were kept before it.
    int each = (count + THREADS - 1) / THREADS;
    int from = min(count, (int) threadIdx.x * each), to = min(count, from + each);
    int above = 0, level = 0;
    for (int packed = from; packed < to; packed++) {
        long long rank = rank_of(scores, packed % rows * matrices + packed / rows);
        above += rank > threshold;
        level += rank == threshold;
    }
    Tally passing = tally(above);
    int ties = keep - passing.all, ties_before = tally(level).before;
    int place = firsts[blockIdx.x] + passing.before + min(ties_before, ties);
    for (int packed = from; packed < to; packed++) {
        int run = packed % rows * matrices + packed / rows;
        long long rank = rank_of(scores, run);
        if (rank > threshold || (rank == threshold && ties_before++ < ties)) {
            runs[place++] = offset + run;
        }
    }
}

// Moves the listed runs of n entries to `out`, and leaves zeros.
extern "C" __global__ void take_runs(double* data, const long long* runs, double* out, int count, int n) {
    int e = blockIdx.x * THREADS + threadIdx.x;
    if (e < count * n) {
        int source = runs[e / n] * n + e % n;
        out[e] = data[source];
        data[source] = 0;
    }
}

// Block (x, y) sums the absolute values of SUM_COLUMNS columns over rows starts[y] to starts[y + 1].
extern "C" __global__ void absolute_sums(const double* data, const long long* starts, double* out, int columns) {
    constexpr int LANES = THREADS / SUM_COLUMNS;
    __shared__ double shares[LANES][SUM_COLUMNS];
    int x = threadIdx.x % SUM_COLUMNS, lane = threadIdx.x / SUM_COLUMNS;
    int column = blockIdx.x * SUM_COLUMNS + x;
    double sum = 0;
    for (int row = starts[blockIdx.y] + lane; column < columns && row < starts[blockIdx.y + 1]; row += LANES) {
        sum += fabs(data[row * columns + column]);
    }
    shares[lane][x] = sum;
    __syncthreads();
    if (lane == 0 && column < columns) {
        for (int other = 1; other < LANES; other++) {
            sum += shares[other][x];
        }
        out[blockIdx.y * columns + column] = sum;
    }
}
