#include <utility>

#include "facts/tracer.hpp"
#include "syntax/query.hpp"

namespace esh::flow {
namespace {

// An index is never taken for a key of its own, as elements move.
std::string fieldOf(const Step& step) { return step.kind == Step::Kind::Key ? constantKey(step).value_or("") : ""; }

Sorts sortsOfText(const Word& word) {
  const std::string spelled = textAround(word.parts, "~");
  if (spelled.empty()) return missing;
  if (isSmallInteger(spelled)) return spelled[0] == '0' || spelled[0] == '-' ? integer : positive;
  return spelled[0] == '~' || spelled[0] < ' ' ? wild : text;
}

// The element in $((element + 1)).
const Path* countedElement(const Arithmetic& arithmetic) {
  const std::span<const Term> terms = arithmetic.expression.terms;
  const Path* path =
      terms.size() == 3 && terms[1].source == "+" && terms[2].source == "1" ? as<Path>(terms[0]) : nullptr;
  return path != nullptr && !path->steps.empty() ? path : nullptr;
}

}  // namespace

Node Tracer::record(Source source, Node node, Node of) {
  flow_.values.push_back({.source = source, .node = node, .place = here(), .of = of});
  inFlight_.push_back(node);
  return node;
}

Node Tracer::made(Sorts sorts) {
  const Node node = graph_.add(sorts);
  graph_.note(node, isMadeByCall);
  graph_.family(node).leastLength = 0;
  return record(Source::New, node);
}

Node Tracer::elementsOf(Node collection) {
  const Node elements = record(Source::Element, graph_.load(collection, {}, 0), collection);
  flow_.values.back().isOneOfMany = true;
  return elements;
}

Node Tracer::excerpt(Node collection, Sorts sorts) {
  const Node part = graph_.excerpt(collection, sorts);
  graph_.store(part, {}, elementsOf(collection));
  return record(Source::New, part, collection);
}

Node Tracer::argument(const Word& word) {
  if (const auto* literal = lone<Literal>(word)) return build(*literal);
  if (auto* subject = lone<Subject>(word)) return read(subject->path, subject->path.steps.size());
  if (auto* parameter = lone<Parameter>(word)) return expansion(*parameter);
  visitWord(word);
  const auto* arithmetic = lone<Arithmetic>(word);
  if (arithmetic == nullptr) return graph_.add(sortsOfText(word));
  const Path* counted = countedElement(*arithmetic);
  return counted != nullptr ? graph_.successor(flow_.nodeOf(*counted)) : graph_.add(integer);
}

Node Tracer::fields(const Word& word) {
  if (isOneField(word)) return argument(word);
  const Path* path = lonePath(word);
  const bool spreads = path != nullptr && isExtension(*path) && endsIn(*path, Step::Kind::Spread);
  const auto* parameter = lone<Parameter>(word);
  const bool givesKeys = parameter != nullptr && parameter->prefix == Parameter::Prefix::Keys &&
                         isExtension(parameter->path) && endsIn(parameter->path, Step::Kind::Spread);
  const Node value = spreads     ? elementsOf(read(*path, path->steps.size() - 1))
                     : givesKeys ? graph_.keys(read(parameter->path, parameter->path.steps.size() - 1))
                                 : argument(word);
  if (isQuoted(word) && (spreads || givesKeys)) return value;
  if (premises_.options.keepsNumbersWhole) return graph_.split(value);
  graph_.lose(value);
  return graph_.add(wild);
}

Node Tracer::expansion(Parameter& parameter) {
  using Operator = Parameter::Operator;
  using Prefix = Parameter::Prefix;
  const Path& path = parameter.path;
  const bool spreads = isExtension(path) && isSpread(path);
  if (parameter.op == Operator::Assign && isExtension(path) && !path.steps.empty() && !spreads)
    write(path, graph_.add(wild));
  Node value = read(path, path.steps.size() - (spreads ? 1 : 0));
  const bool onlyLooks = parameter.prefix == Prefix::Length || parameter.op == Operator::Alternate ||
                         (spreads && parameter.prefix == Prefix::Keys);
  const bool isWhole = parameter.prefix == Prefix::None && !spreads;
  if (isWhole && parameter.op == Operator::None) return value;
  if (isWhole && parameter.op == Operator::Default) {
    const Node either = graph_.add();
    graph_.copy(value, either, parameter.colon ? ~missing : ~Sorts{0});
    graph_.copy(argument(parameter.operand), either);
    return record(Source::Other, either);
  }
  if (spreads && !onlyLooks) value = elementsOf(value);
  if (!onlyLooks) graph_.lose(value);
  visitWord(parameter.operand);
  return graph_.add(parameter.prefix == Prefix::Length && parameter.op == Operator::None ? integer : wild);
}

Node Tracer::build(const Literal& literal) {
  const Node node = graph_.add(literal.isHash ? hash : array);
  literals_.push_back(node);
  for (const Entry& entry : literal.entries) {
    visitWord(entry.key);
    const bool isNamed = literal.isHash && textAround(entry.key.parts, "~").find('~') == std::string::npos;
    const Node value = literal.isHash ? argument(entry.value) : fields(entry.value);
    graph_.store(node, isNamed ? textAround(entry.key.parts, "") : "", value);
  }
  literals_.pop_back();
  std::size_t& least = graph_.family(node).leastLength;
  least = std::min(least, static_cast<std::size_t>(std::ranges::count_if(literal.entries, isOneField, &Entry::value)));
  return flow_.nodes[literal.range.begin] = record(Source::New, node);
}

Node Tracer::variable(const Use& use) {
  const Variable& named = *use.variable;
  const Node node = graph_.add(premises_.kinds[named].staysSet ? 0 : missing);
  if (!use.assigned && named.scope == nullptr && scope_->function != nullptr) {
    earlyUses_.push_back({node, &named, statement_});
  } else if (!use.assigned) {
    graph_.include(node, named.scope == nullptr ? missing | text : missing);
  }
  graph_.copy(Flow::nodeOf(named), node);
  if (use.role != Use::Role::Assign) understood_.insert(&use);
  record(Source::Variable, node);
  flow_.values.back().use = &use;
  return node;
}

Node Tracer::root(const Path& path) {
  Node node = noNode;
  if (path.root == Path::Root::Call) {
    node = path.library != nullptr ? callLibrary(*path.library, path.arguments)
                                   : call(path.routine, path.arguments, false);
  } else if (path.root == Path::Root::Variable && path.name.use != nullptr && !isEnvironment(path)) {
    node = variable(*path.name.use);
    if (path.foreign) graph_.lose(std::exchange(node, graph_.add(wild)));
  } else {
    const bool isSelf = path.root == Path::Root::Innermost || path.root == Path::Root::Outermost;
    for (const Node literal : isSelf ? literals_ : std::vector<Node>()) graph_.lose(literal);
    node = graph_.add(path.root == Path::Root::Special && isOneOf(path.name.text, {"#", "?"}) ? integer : wild);
  }
  return flow_.nodes[path.range.begin] = node;
}

void Tracer::visitStep(const Step& step) {
  visitWord(step.key);
  visitExpression(step.index);
  visitExpression(step.end);
}

// The root is read after the subscripts, but what a call gives has to wait for them.
Node Tracer::read(const Path& path, std::size_t steps) {
  Node node = root(path);
  const bool isPassing =
      path.root == Path::Root::Call && steps > 0 && steps == path.steps.size() &&
      std::ranges::none_of(path.steps, [](const Step& step) { return step.kind == Step::Kind::Slice; });
  if (isPassing) flow_.passings.push_back({node, here()});
  for (const Step& step : path.steps.first(steps)) visitStep(step);
  for (const Step& step : path.steps.first(steps)) {
    node = step.kind == Step::Kind::Slice ? excerpt(node, 0)
                                          : record(Source::Element, graph_.load(node, fieldOf(step), missing), node);
    flow_.nodes[step.range.begin] = node;
  }
  return node;
}

Node Tracer::descend(const Path& path, std::size_t steps) {
  const auto sortFor = [&](std::size_t at) {
    return at < path.steps.size() && createsHash(path.steps[at]) ? hash : array;
  };
  Node node = root(path);
  if (const Variable* named = path.root == Path::Root::Variable ? variableOf(path.name) : nullptr)
    graph_.makeIfMissing(node, Flow::nodeOf(*named), sortFor(0));
  for (const Step& step : path.steps) visitStep(step);
  for (std::size_t at = 0; at < steps; ++at) {
    const Step& step = path.steps[at];
    if (step.kind != Step::Kind::Key) graph_.note(node, hasHoles);
    graph_.store(node, fieldOf(step), made(sortFor(at + 1)));
    node = flow_.nodes[step.range.begin] = record(Source::Element, graph_.load(node, fieldOf(step), 0), node);
  }
  return node;
}

void Tracer::write(const Path& path, Node value) {
  const Step& last = path.steps.back();
  const Node container = descend(path, path.steps.size() - 1);
  const std::string index = last.kind == Step::Kind::Index ? constantKey(last).value_or("") : "";
  if (last.kind == Step::Kind::Slice) {
    graph_.note(container, hasHoles | shrinks);
    const Node replacement = graph_.add();
    graph_.copy(value, replacement);
    graph_.store(container, {}, elementsOf(replacement));
    return;
  }
  if (isSmallInteger(index) && index[0] != '-') {
    std::size_t& highest = graph_.family(container).highestIndex;
    highest = std::max<std::size_t>(highest, std::stoul(index));
  } else if (last.kind == Step::Kind::Index) {
    graph_.note(container, hasHoles);
  }
  flow_.nodes[last.range.begin] = record(Source::Replaced, graph_.load(container, fieldOf(last), missing), container);
  graph_.store(container, fieldOf(last), value);
}

void Tracer::remove(const Path& path) {
  if (path.steps.empty()) return;
  const Step& last = path.steps.back();
  const Node container = read(path, path.steps.size() - 1);
  visitStep(last);
  if (last.kind != Step::Kind::Key) graph_.note(container, isShifted | hasHoles | shrinks);
  flow_.nodes[last.range.begin] = record(Source::Replaced, graph_.load(container, fieldOf(last), missing), container);
}

// Arithmetic gives back no reference, but a lone operand may be a key.
void Tracer::visitExpression(const Expression& expression) {
  for (const Term& term : expression.terms) {
    if (const Expression* group = as<Expression>(term)) visitExpression(*group);
    if (const Part* part = std::get_if<Part>(&term.node)) visitPart(*part);
    const Path* path = as<Path>(term);
    if (path == nullptr) continue;
    const Node value = read(*path, path->steps.size());
    if (expression.terms.size() == 1) graph_.lose(value);
  }
}

}  // namespace esh::flow
