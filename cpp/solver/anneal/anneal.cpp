#include "solver/anneal/anneal.hpp"
#include <cmath>
#include "solver/anneal/heat.hpp"
#include "solver/anneal/repair.hpp"
#include "solver/anneal/search.hpp"
#include "solver/anneal/sweep.hpp"
#include "solver/anneal/tuning.hpp"
#include "solver/plan.hpp"
#include "solver/savings.hpp"

namespace sdvrp::anneal {
namespace {
using Edges = std::vector<std::uint32_t>;
Edges edgesOf(const Plan& plan) {
  Edges e;
  for (auto& r : plan) {
    int prev = 0;
    auto add = [&](int b) {
      e.push_back(std::min(prev, b) << 16 | std::max(prev, b));
      prev = b;
    };
    for (auto& s : r) add(s.location);
    add(0);
  }
  std::sort(e.begin(), e.end());
  return e;
}
struct Member {
  Solution s;
  Edges e;
};
double apart(const Edges& a, const Edges& b) {
  Edges d;
  std::set_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(d));
  return double(d.size()) / a.size();
}

Repaired cross(const Setting& st, const Plan& A, const Plan& B, Random& random) {
  const int n = st.problem.size() - 1;
  const Location centre = 1 + random.below(n);
  std::vector<std::pair<float, int>> near;
  for (int r = 0; r < (int)B.size(); ++r) {
    float d = 0;
    for (auto& s : B[r]) d += st.distances(centre, s.location) / B[r].size();
    near.push_back({d, r});
  }
  std::sort(near.begin(), near.end());
  const int k = std::min<int>(B.size(), 1 + random.below(std::max<int>(2, B.size() * kGraft)));
  Plan child;
  std::vector<Load> given(n + 1);
  for (int i = 0; i < k; ++i) {
    child.push_back(B[near[i].second]);
    for (auto& s : child.back()) given[s.location] += s.quantity;
  }
  std::vector<std::pair<double, int>> overlap;
  for (int r = 0; r < (int)A.size(); ++r) {
    double o = 0;
    for (auto& s : A[r])
      o += double(s.quantity) * given[s.location] / st.problem.demands[s.location];
    overlap.push_back({o / loadOf(A[r]), r});
  }
  std::sort(overlap.begin(), overlap.end());
  for (int i = 0; i < (int)A.size() && (kX3 ? overlap[i].first < 0.5 : i < (int)A.size() - k); ++i)
    child.push_back(A[overlap[i].second]);
  if (random.below(2)) std::rotate(child.begin(), child.begin() + k, child.end());
  return repair(st, child);
}

Solution evolve(const Setting& st, const Plan& start, Random& random, Budget& budget) {
  const int n = st.problem.size() - 1;
  const double scale = meanScale(st);
  Search search(st, random.next());
  const double effort = effortLeft(st, budget, 1);
  const int members = std::min<double>(kMembers, effort * kFoundShare / kMemberEffort);
  std::vector<Member> pop;
  for (int i = 0; i < members; ++i) {
    search.start(start);
    const double share = kFoundShare / members / (1 - kFoundShare * i / members);
    budget.spend(search.anneal({hotFor(effort * kFoundShare / members) * scale,
                                kCold * scale,
                                Slice::of(budget, share),
                                {}},
                               budget));
    Solution s = search.best();
    pop.push_back({s, edgesOf(s.plan)});
  }
  auto byCost = [](const Member& a, const Member& b) { return a.s.cost < b.s.cost; };
  std::stable_sort(pop.begin(), pop.end(), byCost);
  const double e0 = effortLeft(st, budget, 1);
  double first = pop[0].s.cost;
  int gens = 0, wins = 0;
  double d0 = 0;
  for (auto& m : pop) d0 += apart(pop[0].e, m.e) / (members - 1);
  for (double left; (left = effortLeft(st, budget, 1) / e0) > kPolishShare && !budget.isSpent();
       ++gens) {
    int a = random.below(members);
    if (kX4) a = std::min(a, random.below(members));
    int b = (a + 1 + random.below(members - 1)) % members;
    Repaired child = cross(st, pop[a].s.plan, pop[b].s.plan, random);
    if (child.changed.empty()) child.changed.push_back(1 + random.below(n));
    search.start(child.plan);
    Slice slice = Slice::of(budget, 1);
    slice.iterations = std::min<double>(slice.iterations,
                                        kChildEffort * child.changed.size() + kChildBase * n + 50);
    budget.spend(search.anneal(
        {kChildHot * scale, kCold * scale, slice, kFocus ? child.changed : std::vector<Location>{}},
        budget));
    Solution s = search.best();
    Member m{s, edgesOf(s.plan)};
    const double minApart = kNear * d0 * left + 1e-9;
    int victim = -1;
    bool ok = true;
    for (int i = 0; i < members; ++i)
      if (apart(m.e, pop[i].e) < minApart) {
        if (pop[i].s.cost <= m.s.cost) ok = false;
        victim = i;
      }
    if (victim < 0) victim = members - 1;
    if (ok && m.s.cost < pop[victim].s.cost) {
      pop[victim] = m;
      ++wins;
      std::stable_sort(pop.begin(), pop.end(), byCost);
    }
  }
  search.start(pop[0].s.plan);
  budget.spend(
      search.anneal({kPolishHot * scale, kCold * scale / 2, Slice::of(budget, 1), {}}, budget));
  return search.best();
}
}  // namespace

Outcome run(const Problem& problem, const Options& options, const Distances& distances,
            Budget& budget) {
  const Neighbours neighbours(distances, kNeighbours, budget);
  const Setting setting{problem, distances, neighbours};
  const int n = problem.size() - 1;
  if (!budget.isLimited()) budget.limitIterations(std::min(200000, 100 + 50 * n));
  Random random(options.seed);
  Repaired start = repair(setting, options.initial.empty() ? savings(problem, distances, neighbours,
                                                                     options.pieces, kShape)
                                                           : options.initial);
  Solution best = audit(setting, start.plan);
  const double effort = effortLeft(setting, budget, options.threads);
  const double hot = options.initial.empty() ? hotFor(effort) : kWarmHot;
  Solution found;
  if (!distances.hasTable() || (options.threads > 1 && n > 40) ||
      (int)best.plan.size() > 2 * n + 32)
    found = sweep(setting, best, start.changed, hot, options.threads, random, budget);
  else if (effort * kFoundShare / kMemberEffort >= kMinMembers)
    found = evolve(setting, best.plan, random, budget);
  else {
    Search search(setting, random.next());
    search.start(best.plan);
    const double scale = meanScale(setting);
    search.anneal({hot * scale, kCold * scale, Slice::of(budget, 1), {}}, budget, [&](int k) {
      budget.spend(k);
      budget.report(search.bestCost());
    });
    found = search.best();
  }
  found = audit(setting, found.plan);
  if (found.cost <= best.cost) best = found;
  Outcome outcome;
  outcome.obstacle = obstacleIn(setting, best.plan);
  outcome.stoppedBy = budget.stoppedBy();
  if (outcome.obstacle == Obstacle::None) outcome.plan = best.plan;
  return outcome;
}

}  // namespace sdvrp::anneal
