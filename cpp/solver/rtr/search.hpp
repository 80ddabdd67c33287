#pragma once

#include <cstdint>
#include <vector>

#include "solver/budget.hpp"
#include "solver/distances.hpp"
#include "solver/random.hpp"
#include "solver/rtr/best.hpp"
#include "solver/rtr/moves.hpp"
#include "solver/rtr/partners.hpp"
#include "solver/rtr/routes.hpp"

namespace sdvrp::rtr {

/// Record-to-record travel. One iteration is one piece's turn to make a move of one kind.
class Search {
public:
  Search(const Problem& problem, const Options& options, const Distances& distances,
         const Neighbours& neighbours, Budget& budget, Best& best);

  /// Offers `best` what it finds from one start. Returns false if the budget cut it short.
  bool improve(Routes& routes);

private:
  enum class Slope : std::uint8_t { Uphill, Level, Downhill };

  void travel(Routes& routes);
  void descend(Routes& routes);
  void perturb(Routes& routes);
  /// Gives each piece a turn at each kind of move. Returns whether any moved.
  bool sweep(Routes& routes, Slope slope);
  bool takeTurn(Routes& routes, Piece piece, MoveKind kind, Slope slope);
  bool move(Routes& routes, const Node& node, MoveKind kind, Allowance allowance);
  Allowance allowance(const Routes& routes, Slope slope);
  void noteRecord(Routes& routes);
  /// Spends an iteration, unless the budget has run out.
  bool mayGoOn();

  const Problem& problem_;
  const Distances& distances_;
  Budget& budget_;
  Best& best_;
  Random random_;
  Partners partners_;
  /// All pieces, in the order of their turns.
  std::vector<Piece> turns_;
  /// The least cost since the start or the perturbation.
  double record_ = kInfinity;
  int workSinceCheck_ = 0;
  bool isStopped_ = false;
};

}  // namespace sdvrp::rtr
