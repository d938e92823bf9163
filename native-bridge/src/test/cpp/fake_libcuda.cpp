// A stand-in for libcuda.so.1 that runs kernels.cu on the CPU, for tests alone.
//
// Each CUDA thread of a block is a fibre, and a barrier switches to the next one, so shared memory behaves as it does
// on a GPU. New device memory holds NaN, and is fenced on both sides. Queued work runs only when it is waited for, so a
// buffer that is read or reused too soon shows. FakeDriver.java injects faults and counts calls through the JNI
// functions at the end.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

struct Index {
    unsigned x, y, z;
};
static Index threadIdx, blockIdx;
static void __syncthreads();
using std::min;

#define __global__
#define __device__
#define __forceinline__ inline
#define __launch_bounds__(threads)
#define __shared__ static
#include "kernels.cu"

namespace {

enum Result {
    SUCCESS = 0, INVALID_VALUE = 1, OUT_OF_MEMORY = 2, NO_DEVICE = 100, INVALID_CONTEXT = 201, NOT_FOUND = 500,
    ILLEGAL_ADDRESS = 700, LAUNCH_FAILED = 719, UNKNOWN = 999
};

constexpr size_t FENCE = 256, STACK_WORDS = 4104;
constexpr int MULTIPROCESSOR_COUNT = 16, BLOCKS_PER_MULTIPROCESSOR = 2;
constexpr unsigned char FILL = 0xff;

std::mutex lock;
thread_local void* context;
std::string module_text;
std::map<uintptr_t, std::vector<unsigned char>> allocations;
std::vector<unsigned char> pinned;
std::vector<std::function<bool()>> queued;

// What the tests set and read, by the ordinals of FakeDriver.Register.
enum Register {
    DEVICES, MEMORY, MULTIPROCESSORS, CALLS_UNTIL_FAULT, LASTING_ERROR, USED, ALLOCATIONS, UPLOADED, COPIES, LAUNCHES,
    LARGEST_GRID, WAITS, REGISTERS
};
int64_t registers[REGISTERS] = {1, int64_t{1} << 32, 4, -1};

bool is_fault_due() {
    return registers[CALLS_UNTIL_FAULT] >= 0 && registers[CALLS_UNTIL_FAULT]-- == 0;
}

bool is_allocated(uintptr_t address, size_t size) {
    auto found = allocations.upper_bound(address);
    if (found == allocations.begin()) return false;
    --found;
    return address + size <= found->first + found->second.size() - 2 * FENCE;
}

bool is_pinned(const void* host, size_t size) {
    auto start = static_cast<const unsigned char*>(host);
    return start >= pinned.data() && start + size <= pinned.data() + pinned.size();
}

bool are_fences_whole() {
    auto filled = [](unsigned char byte) { return byte == FILL; };
    return std::all_of(allocations.begin(), allocations.end(), [&](const auto& entry) {
        const auto& bytes = entry.second;
        return std::all_of(bytes.begin(), bytes.begin() + FENCE, filled)
               && std::all_of(bytes.end() - FENCE, bytes.end(), filled);
    });
}

// A kernel copies its arguments when it is launched, and gives the body of each thread.
using Body = std::function<void()>;
using Function = std::function<Body(void**)>;

template <typename... Arguments, size_t... I>
Body call(void (*kernel)(Arguments...), void** arguments, std::index_sequence<I...>) {
    return [kernel, copies = std::make_tuple(*static_cast<Arguments*>(arguments[I])...)] { std::apply(kernel, copies); };
}

template <typename... Arguments>
Function bind(void (*kernel)(Arguments...)) {
    return [kernel](void** arguments) { return call(kernel, arguments, std::index_sequence_for<Arguments...>{}); };
}

std::map<std::string, Function> functions = {
    {"multiply", bind(multiply)}, {"spread", bind(spread)}, {"add_slices", bind(add_slices)},
    {"multiply_each", bind(multiply_each)}, {"multiply_each_fine", bind(multiply_each_fine)},
    {"score_runs", bind(score_runs)}, {"select_runs", bind(select_runs)}, {"take_runs", bind(take_runs)},
    {"absolute_sums", bind(absolute_sums)}};

// Saves this stack and resumes another, on x86-64. swapcontext would do, but its system call makes the tests crawl.
__attribute__((naked, noipa)) void switch_stack(void** /* saved */, void* /* resumed */) {
    asm("push %rbx; push %rbp; push %r12; push %r13; push %r14; push %r15; mov %rsp, (%rdi); mov %rsi, %rsp;"
        "pop %r15; pop %r14; pop %r13; pop %r12; pop %rbp; pop %rbx; ret");
}

void *scheduler, *fibres[THREADS];
alignas(16) void* stacks[THREADS][STACK_WORDS];
const Body* running;
int finished;

void run_thread() {
    (*running)();
    finished++;
    __syncthreads();
}

// Runs all threads from barrier to barrier, in alternate orders so that a missing barrier shows.
// Fails if only some of them reach one.
bool run_block() {
    for (int t = 0; t < THREADS; t++) {
        stacks[t][STACK_WORDS - 2] = reinterpret_cast<void*>(run_thread);  // returned to, after six registers
        fibres[t] = &stacks[t][STACK_WORDS - 8];
    }
    finished = 0;
    for (bool forwards = true; finished == 0; forwards = !forwards) {
        for (int t = 0; t < THREADS; t++) {
            threadIdx.x = forwards ? t : THREADS - 1 - t;
            switch_stack(&scheduler, fibres[threadIdx.x]);
        }
    }
    return finished == THREADS;
}

bool run_grid(const Body& body, unsigned grid_x, unsigned grid_y) {
    running = &body;
    for (blockIdx.y = 0; blockIdx.y < grid_y; blockIdx.y++) {
        for (blockIdx.x = 0; blockIdx.x < grid_x; blockIdx.x++) {
            if (!run_block()) return false;
        }
    }
    return true;
}

int queue_copy(void* target, const void* source, size_t size, uintptr_t device, const void* host) {
    if (is_fault_due() || !is_allocated(device, size) || !is_pinned(host, size)) return INVALID_VALUE;
    registers[COPIES]++;
    queued.push_back([=] { return std::memcpy(target, source, size) != nullptr; });
    return SUCCESS;
}

}  // namespace

static void __syncthreads() {
    switch_stack(&fibres[threadIdx.x], scheduler);
}

#define ENTER                                \
    std::lock_guard<std::mutex> guard(lock); \
    if (!context) return INVALID_CONTEXT

extern "C" {

int cuInit(unsigned) {
    return registers[DEVICES] ? SUCCESS : NO_DEVICE;
}

int cuDeviceGet(int* device, int ordinal) {
    *device = ordinal;
    return SUCCESS;
}

int cuDevicePrimaryCtxRetain(void** handle, int) {
    *handle = &lock;
    return SUCCESS;
}

int cuDevicePrimaryCtxRelease_v2(int) {
    return SUCCESS;
}

int cuCtxSetCurrent(void* handle) {
    context = handle;
    return SUCCESS;
}

int cuDeviceGetAttribute(int* value, int attribute, int) {
    *value = registers[MULTIPROCESSORS];
    return attribute == MULTIPROCESSOR_COUNT ? SUCCESS : INVALID_VALUE;
}

int cuOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, void*, int threads, size_t) {
    ENTER;
    *blocks = BLOCKS_PER_MULTIPROCESSOR;
    return threads == THREADS ? SUCCESS : INVALID_VALUE;
}

int cuStreamCreate(void** stream, unsigned) {
    ENTER;
    *stream = &queued;
    return SUCCESS;
}

// As on a GPU, work that fails while it runs makes every later wait fail.
int cuStreamSynchronize(void* stream) {
    ENTER;
    if (stream != &queued) return INVALID_VALUE;
    registers[WAITS]++;
    if (is_fault_due()) registers[LASTING_ERROR] = LAUNCH_FAILED;
    for (const auto& work : queued) {
        if (!registers[LASTING_ERROR] && !work()) registers[LASTING_ERROR] = LAUNCH_FAILED;
    }
    queued.clear();
    if (!are_fences_whole()) registers[LASTING_ERROR] = ILLEGAL_ADDRESS;
    return registers[LASTING_ERROR];
}

int cuMemAllocHost_v2(void** address, size_t size) {
    ENTER;
    if (!pinned.empty()) return OUT_OF_MEMORY;
    pinned.assign(size, FILL);
    *address = pinned.data();
    return SUCCESS;
}

int cuModuleLoadData(void** module, const char* image) {
    ENTER;
    module_text = image;
    *module = &module_text;
    return SUCCESS;
}

int cuModuleGetFunction(void** function, void*, const char* name) {
    ENTER;
    if (!functions.count(name) || module_text.find(".entry " + std::string(name) + "(") == std::string::npos) {
        return NOT_FOUND;
    }
    *function = &functions[name];
    return SUCCESS;
}

int cuMemGetInfo_v2(size_t* free, size_t* total) {
    ENTER;
    *free = registers[MEMORY] - registers[USED];
    *total = registers[MEMORY];
    return SUCCESS;
}

int cuMemAlloc_v2(uintptr_t* address, size_t size) {
    ENTER;
    if (size == 0) return INVALID_VALUE;
    if (is_fault_due()) return UNKNOWN;
    if (registers[USED] + int64_t(size) > registers[MEMORY]) return OUT_OF_MEMORY;
    registers[ALLOCATIONS]++;
    std::vector<unsigned char> bytes(size + 2 * FENCE, FILL);
    *address = reinterpret_cast<uintptr_t>(bytes.data() + FENCE);
    allocations[*address] = std::move(bytes);
    registers[USED] += size;
    return SUCCESS;
}

// Refuses while work is queued, which might use the memory, and so the tests see a leak.
int cuMemFree_v2(uintptr_t address) {
    ENTER;
    if (!allocations.count(address) || !queued.empty()) return INVALID_VALUE;
    registers[USED] -= allocations[address].size() - 2 * FENCE;
    allocations.erase(address);
    return SUCCESS;
}

int cuMemcpyHtoDAsync_v2(uintptr_t device, const void* host, size_t size, void* stream) {
    ENTER;
    if (stream != &queued) return INVALID_VALUE;
    registers[UPLOADED] += size;
    return queue_copy(reinterpret_cast<void*>(device), host, size, device, host);
}

int cuMemcpyDtoHAsync_v2(void* host, uintptr_t device, size_t size, void* stream) {
    ENTER;
    if (stream != &queued) return INVALID_VALUE;
    return queue_copy(host, reinterpret_cast<void*>(device), size, device, host);
}

int cuLaunchKernel(Function* function, unsigned grid_x, unsigned grid_y, unsigned grid_z, unsigned block_x,
                   unsigned block_y, unsigned block_z, unsigned, void* stream, void** arguments, void**) {
    ENTER;
    if (grid_x == 0 || grid_x > INT32_MAX || grid_y == 0 || grid_y > 65535 || grid_z != 1) return INVALID_VALUE;
    if (block_x != THREADS || block_y != 1 || block_z != 1 || stream != &queued) return INVALID_VALUE;
    if (is_fault_due()) return LAUNCH_FAILED;
    registers[LAUNCHES]++;
    registers[LARGEST_GRID] = std::max(registers[LARGEST_GRID], int64_t{grid_x} * grid_y);
    queued.push_back([=, body = (*function)(arguments)] { return run_grid(body, grid_x, grid_y); });
    return SUCCESS;
}

int64_t Java_org_zonoreach_bridge_internal_cuda_FakeDriver_read(void*, void*, int index) {
    std::lock_guard<std::mutex> guard(lock);
    return registers[index];
}

void Java_org_zonoreach_bridge_internal_cuda_FakeDriver_write(void*, void*, int index, int64_t value) {
    std::lock_guard<std::mutex> guard(lock);
    registers[index] = value;
}

}  // extern "C"
