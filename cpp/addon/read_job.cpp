#include "addon/read_job.hpp"

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "addon/check_job.hpp"

namespace sdvrp::addon {
namespace {

/// The range is tested first, because a cast from outside it is undefined.
bool isWhole(double value, std::int64_t least, std::int64_t most) {
  return value >= static_cast<double>(least) && value <= static_cast<double>(most) &&
         value == static_cast<double>(static_cast<std::int64_t>(value));
}

/// The properties of a JavaScript object, each read once and copied at once: a getter may run any
/// code, such as code that frees an array that was read before.
class Fields {
public:
  Fields(const Napi::Value& value, std::string path) : path_(std::move(path)) {
    if (!value.IsObject()) throw std::invalid_argument(path_ + " must be an object");
    object_ = value.As<Napi::Object>();
  }

  [[noreturn]] void refuse(const char* name, const char* expected) const {
    throw std::invalid_argument(path_ + "." + name + " must be " + expected);
  }

  [[nodiscard]] Fields fields(const char* name) const {
    return {object_.Get(name), path_ + "." + name};
  }

  [[nodiscard]] double number(const char* name) const {
    const Napi::Value value = object_.Get(name);
    if (!value.IsNumber()) refuse(name, "a number");
    return value.As<Napi::Number>().DoubleValue();
  }

  [[nodiscard]] std::int64_t whole(const char* name, std::int64_t most = kMaxLoad) const {
    return toWhole(name, number(name), most);
  }

  /// A whole number, or `none` for anything from there to Infinity.
  template <typename Whole>
  [[nodiscard]] Whole limit(const char* name, Whole none) const {
    const double value = number(name);
    if (value >= static_cast<double>(none)) return none;
    return static_cast<Whole>(toWhole(name, value, none));
  }

  template <typename Enum>
  [[nodiscard]] Enum choice(const char* name,
                            std::initializer_list<std::pair<const char*, Enum>> choices) const {
    const Napi::Value value = object_.Get(name);
    const std::string text = value.IsString() ? value.As<Napi::String>().Utf8Value() : "";
    for (const auto& [word, meaning] : choices) {
      if (text == word) return meaning;
    }
    refuse(name, "one of the known names");
  }

  template <typename Element>
  [[nodiscard]] std::vector<Element> array(const char* name, std::size_t maxLength) const {
    constexpr bool kIsDouble = std::is_same_v<Element, double>;
    const Napi::Value value = object_.Get(name);
    if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() !=
                                     (kIsDouble ? napi_float64_array : napi_int32_array)) {
      refuse(name, kIsDouble ? "a Float64Array" : "an Int32Array");
    }
    const auto elements = value.As<Napi::TypedArrayOf<Element>>();
    if (elements.ElementLength() > maxLength) refuse(name, "shorter");
    return {elements.Data(), elements.Data() + elements.ElementLength()};
  }

  [[nodiscard]] std::vector<Load> loads(const char* name, std::size_t maxLength) const {
    const std::vector<double> numbers = array<double>(name, maxLength);
    std::vector<Load> loads(numbers.size());
    std::transform(numbers.begin(), numbers.end(), loads.begin(),
                   [this, name](double value) { return toWhole(name, value, kMaxLoad); });
    return loads;
  }

private:
  [[nodiscard]] std::int64_t toWhole(const char* name, double value, std::int64_t most) const {
    if (!isWhole(value, 0, most)) refuse(name, "whole, bounded and 0 or more");
    return static_cast<std::int64_t>(value);
  }

  Napi::Object object_;
  std::string path_;
};

std::vector<Stop> readStops(const Fields& fields, const char* locationsName,
                            const char* quantitiesName) {
  const std::vector<Location> locations = fields.array<Location>(locationsName, kMaxStops);
  const std::vector<Load> quantities = fields.loads(quantitiesName, kMaxStops);
  if (quantities.size() != locations.size()) fields.refuse(quantitiesName, "one for each location");
  std::vector<Stop> stops(locations.size());
  for (std::size_t index = 0; index < stops.size(); ++index) {
    stops[index] = {locations[index], quantities[index]};
  }
  return stops;
}

Plan readRoutes(const Fields& fields) {
  const std::vector<Stop> stops = readStops(fields, "locations", "quantities");
  const auto stopCount = static_cast<std::int32_t>(stops.size());
  Plan plan;
  std::int32_t start = 0;
  for (const std::int32_t end : fields.array<std::int32_t>("routeEnds", kMaxStops)) {
    if (end < start || end > stopCount) fields.refuse("routeEnds", "ascending within the stops");
    if (end > start) plan.emplace_back(stops.begin() + start, stops.begin() + end);
    start = end;
  }
  if (start != stopCount) fields.refuse("routeEnds", "ascending up to the last stop");
  return plan;
}

Problem readProblem(const Fields& job) {
  Problem problem;
  problem.metric = job.choice<Metric>("metric", {{"euclidean", Metric::Euclidean},
                                                 {"rounded", Metric::Rounded},
                                                 {"greatCircle", Metric::GreatCircle},
                                                 {"matrix", Metric::Matrix}});
  problem.coordinates = job.array<double>("coordinates", 2 * kMaxLocations);
  problem.capacity = job.whole("capacity");
  problem.demands = job.loads("demands", kMaxLocations);
  std::vector<double> matrix =
      job.array<double>("matrix", kMaxMatrixLocations * kMaxMatrixLocations);
  const std::size_t width = matrix.empty() ? 0 : problem.demands.size();
  if (matrix.size() != width * width) job.refuse("matrix", "a row and a column for each location");
  problem.matrix = {std::move(matrix), width};
  problem.serviceTimes = job.array<double>("serviceTimes", kMaxLocations);
  problem.maxVisits = job.array<std::int32_t>("maxVisits", kMaxLocations);
  problem.minDeliveries = job.loads("minDeliveries", kMaxLocations);
  problem.maxVehicles = job.limit("maxVehicles", kNoLimit);
  problem.maxRouteLength = job.number("maxRouteLength");
  problem.vehicleCost = job.number("vehicleCost");
  problem.stopCost = job.number("stopCost");
  return problem;
}

Options readOptions(const Fields& job) {
  Options options;
  options.pieces = readStops(job, "pieceLocations", "pieceQuantities");
  options.initial = readRoutes(job.fields("initial"));
  options.engine = job.choice<Engine>("engine", {{"anneal", Engine::Anneal}, {"rtr", Engine::Rtr}});
  options.timeLimitMs = job.number("timeLimitMs");
  options.iterations = job.limit("iterations", kNoIterationLimit);
  options.seed = static_cast<std::uint64_t>(job.whole("seed"));
  options.threads = static_cast<int>(job.whole("threads", kMaxThreads));
  return options;
}

}  // namespace

Job readJob(const Napi::Value& value) {
  const Fields fields(value, "job");
  Job job{readProblem(fields), readOptions(fields)};
  checkJob(job);
  return job;
}

std::int64_t readWhole(const Napi::Value& value, const char* name, std::int64_t least,
                       std::int64_t most) {
  if (!value.IsNumber() || !isWhole(value.As<Napi::Number>().DoubleValue(), least, most)) {
    throw std::invalid_argument(std::string(name) + " must be a whole number from " +
                                std::to_string(least) + " to " + std::to_string(most));
  }
  return value.As<Napi::Number>().Int64Value();
}

}  // namespace sdvrp::addon
