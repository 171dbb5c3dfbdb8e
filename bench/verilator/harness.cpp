// Drives panel.v.
//
//   peer FRAMES THREADS   Each thread scans new noise into a wall of its own and checks every line.
//                         Prints the frames per second of all tiles together.
//   peer                  Reads "FLM LP CP D" lines, and prints the columns and the rows of the
//                         first tile after each fall of LP.
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>
#include <thread>
#include <vector>

#include "Vwall.h"

namespace {

constexpr int kColumns = 320;
constexpr int kRows = 240;
constexpr int kWords = kColumns / 32;
constexpr CData kMirrored[16] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};

void pulse(Vwall& wall, CData& pin) {
  pin = 1;
  wall.eval();
  pin = 0;
  wall.eval();
}

void scan(long frames, unsigned seed) {
  VerilatedContext context;
  context.threads(1);
  Vwall wall(&context);
  std::mt19937 random(seed);
  std::vector<uint32_t> lines(TILES * kWords);
  wall.eval();
  for (long line = 0; line < frames * kRows; line++) {
    int row = line % kRows;
    for (uint32_t& word : lines) word = random();
    wall.flm = row == 0;
    for (int clock = 0; clock < kColumns / 4; clock++) {
      for (int tile = 0; tile < TILES; tile++) {
        wall.d[tile] = kMirrored[lines[tile * kWords + clock / 8] >> clock % 8 * 4 & 15];
      }
      pulse(wall, wall.cp);
    }
    pulse(wall, wall.lp);
    for (int tile = 0; tile < TILES; tile++) {
      if (std::memcmp(wall.columns[tile].data(), &lines[tile * kWords], kColumns / 8) != 0 ||
          wall.rows[tile][row / 32] != 1u << row % 32) {
        std::fprintf(stderr, "tile %d is wrong in line %ld\n", tile, line);
        std::exit(1);
      }
    }
  }
}

void print(const uint32_t* words, int bits, char end) {
  for (int bit = 0; bit < bits; bit++) std::putchar('0' + (words[bit / 32] >> bit % 32 & 1));
  std::putchar(end);
}

void follow() {
  VerilatedContext context;
  Vwall wall(&context);
  wall.eval();
  for (int flm, lp, cp, d; std::scanf("%d %d %d %d", &flm, &lp, &cp, &d) == 4;) {
    bool latches = wall.lp && !lp;
    wall.flm = flm;
    wall.lp = lp;
    wall.cp = cp;
    wall.d[0] = d;
    wall.eval();
    if (latches) {
      print(wall.columns[0].data(), kColumns, ' ');
      print(wall.rows[0].data(), kRows, '\n');
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 3) {
    follow();
    return 0;
  }
  long frames = std::atol(argv[1]);
  int count = std::atoi(argv[2]);
  auto start = std::chrono::steady_clock::now();
  std::vector<std::thread> threads;
  for (int i = 0; i < count; i++) threads.emplace_back(scan, frames, i);
  for (std::thread& thread : threads) thread.join();
  std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  std::printf("%.0f\n", frames * count * TILES / took.count());
}
