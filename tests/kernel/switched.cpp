// Runs a copy of the compiled checkers, in which switched.py has numbered each check.
//
// It prints a line for each proof that it reads: the verdict, and then, for each check
// that had a part in it, what happens without that one. With an argument of 64 or
// 128, every overflow wraps round, in words of so many bits.
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <list>
#include <set>
#include <string>
#include <utility>

namespace switches {

int dropped = -1, wrapping_bits = 0;
bool is_muted = false;
std::set<int> met;

bool is_dropped(int check) {
  met.insert(check);
  return check == dropped;
}
bool excuses(int clause) { return is_dropped(clause) || is_muted; }
bool wraps(int operation) { return is_dropped(operation) || wrapping_bits > 0; }

// A dropped call still runs, since later checks may need what it works out.
template <class Call>
void call(int check, Call run) {
  const bool was_muted = std::exchange(is_muted, is_muted || check == dropped);
  try {
    run();
  } catch (...) {
    met.insert(check);
    is_muted = was_muted;
    throw;
  }
  is_muted = was_muted;
}

}  // namespace switches

#include "certificate.hpp"
#include "curve.hpp"

using namespace checker;

int64_t word() {
  int64_t x = 0;
  std::cin.read(reinterpret_cast<char*>(&x), sizeof x);
  return x;
}

TwoWords number() {
  const uint64_t low = word();
  return word() * (TwoWords{1} << 64) + low;
}

template <class T = Node>
Column<T> column() {
  static std::list<std::vector<T>> kept;
  std::vector<T>& values = kept.emplace_back(word());
  for (T& x : values) x = static_cast<T>(word());
  return {values.data(), values.size()};
}

Integers integers() { return {column<int64_t>(), word() != 0}; }

template <class Number>
void verify(const Graph& G, const Submission& c) {
  CertificateCheck<Number>::verify(G, c);
}

template <class Number>
void verify(const Graph& G, const Log& log) {
  CurveCheck<Number> check(G, log);
  while (check.advance(1)) continue;
}

template <class Proof>
std::string verdict(const Graph& G, const Proof& proof) {
  try {
    well_formed(G);
    try {
      if (switches::wrapping_bits == 128) throw TooLarge{};
      verify<Exact<int64_t>>(G, proof);
    } catch (const TooLarge&) {
      verify<Exact<TwoWords>>(G, proof);
    }
    return "yes";
  } catch (const TooLarge&) {
    return "None";
  } catch (const Refuted& refuted) {
    return refuted.check;
  }
}

enum Outcome { kSame, kOther, kCrash, kYes };

// In a process of its own, since it may now crash or never end.
template <class Verdict>
Outcome without(int check, Verdict ask, const std::string& usual) {
  const pid_t child = fork();
  if (child < 0) std::exit(1);
  if (child == 0) {
    const rlimit no_core{0, 0}, memory{1 << 30, 1 << 30};
    const itimerval second{{0, 0}, {1, 0}};
    setrlimit(RLIMIT_CORE, &no_core);
    setrlimit(RLIMIT_AS, &memory);
    setitimer(ITIMER_VIRTUAL, &second, nullptr);
    switches::dropped = check;
    const std::string found = ask();
    _exit(found == usual ? kSame : found == "yes" ? kYes : kOther);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? static_cast<Outcome>(WEXITSTATUS(status)) : kCrash;
}

template <class Proof>
void report(const Graph& G, const Proof& proof) {
  static std::set<int> settled;  // by a yes
  const auto ask = [&] { return verdict(G, proof); };
  switches::met.clear();
  const std::string usual = ask();
  std::cout << usual;
  for (int check : switches::met) {
    if (settled.count(check)) continue;
    const Outcome outcome = without(check, ask, usual);
    if (outcome == kYes) settled.insert(check);
    std::cout << ' ' << check << ':' << outcome;
  }
  std::cout << '\n';
}

int main(int count, char** arguments) {
  if (count > 1) switches::wrapping_bits = std::stoi(arguments[1]);
  while (std::cin.peek() != EOF) {
    const bool is_curve = word();
    const Graph G{static_cast<Node>(number()), column(), column(), integers(),
                  !!number()};
    if (is_curve) {
      report(G, Log{integers(), column<int8_t>(), column(), column()});
    } else {
      report(G,
             Submission{static_cast<Size>(number()), number(), !!number(), !!number(),
                        number(), number(), number(), number(), column(), integers(),
                        integers(), column(), column(), column(), column()});
    }
  }
}
