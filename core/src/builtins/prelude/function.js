// `Function.prototype`, `instanceof`, and the constructors of functions, which cannot compile text.

// The slot of a bound function with the function that it calls.
const BOUND_TARGET = 3;

function functionClass(name, prototype) {
  const constructor = function () {
    throw new EvalError(`The ${name} constructor is not supported: write the function in the program itself`);
  };
  return link(named(name, constructor), prototype, 1);
}

const Function = publish("Function", functionClass("Function", $FunctionPrototype));

function specialFunctionClass(name, prototype) {
  const constructor = $ObjectSetPrototypeOf(functionClass(name, prototype), Function);
  $define(prototype, "constructor", constructor, CONFIGURABLE);
  $install(prototype, { [$SymbolToStringTag]: name });
}

specialFunctionClass("GeneratorFunction", $GeneratorFunctionPrototype);
specialFunctionClass("AsyncFunction", $AsyncFunctionPrototype);
specialFunctionClass("AsyncGeneratorFunction", $AsyncGeneratorFunctionPrototype);

function listFromArrayLike(object) {
  if (!$isObject(object)) throw new TypeError("CreateListFromArrayLike called on non-object");
  const length = $toLength(object.length);
  const list = [];
  for (let index = 0; index < length; index++) $push(list, object[index]);
  return list;
}

function joinLists(first, second) {
  if (first.length === 0) return second;
  const list = listFromArrayLike(first);
  for (let index = 0; index < second.length; index++) $push(list, second[index]);
  return list;
}

function bind(target, receiver, leading) {
  if (!$isConstructor(target)) return (...rest) => $apply(target, receiver, joinLists(leading, rest));
  const bound = function (...rest) {
    if (new.target === undefined) return $apply(target, receiver, joinLists(leading, rest));
    return $construct(target, joinLists(leading, rest), new.target === bound ? target : new.target);
  };
  return bound;
}

$install($FunctionPrototype, "Function.prototype", {
  apply(receiver, list) {
    if (typeof this !== "function") {
      throw new TypeError(`Function.prototype.apply was called on ${$describe(this)}, which is not a function`);
    }
    if (list === undefined || list === null) return $call(this, receiver);
    return $apply(this, receiver, listFromArrayLike(list));
  },
  bind(receiver, ...leading) {
    if (typeof this !== "function") throw new TypeError("Bind must be called on a function");
    const bound = $ObjectSetPrototypeOf(bind(this, receiver, leading), $ObjectGetPrototypeOf(this));
    $setSlot(bound, BOUND_TARGET, this);
    const length = $ObjectHasOwn(this, "length") ? this.length : 0;
    const left = typeof length === "number" ? $toInteger(length) - leading.length : 0;
    $define(bound, "length", left > 0 ? left : 0, CONFIGURABLE);
    const name = this.name;
    return named(`bound ${typeof name === "string" ? name : ""}`, bound);
  },
  toString() {
    if (typeof this !== "function") {
      throw new TypeError("Function.prototype.toString requires that 'this' be a Function");
    }
    const source = $sourceOf(this);
    if (source !== undefined) return source;
    const name = $slot(this, BOUND_TARGET) === undefined ? $ObjectGetOwnPropertyDescriptor(this, "name")?.value : "";
    return `function ${typeof name === "string" ? name : ""}() { [native code] }`;
  },
});

const ordinaryHasInstance = {
  [$SymbolHasInstance](value) {
    if (typeof this !== "function") return false;
    const target = $slot(this, BOUND_TARGET);
    if (target !== undefined) return instanceOf(value, target);
    if (!$isObject(value)) return false;
    const prototype = this.prototype;
    if ($isObject(prototype)) return $call($ObjectIsPrototypeOf, prototype, value);
    throw new TypeError(`Function has non-object prototype '${$describe(prototype)}' in instanceof check`);
  },
}[$SymbolHasInstance];
$define($FunctionPrototype, $SymbolHasInstance, ordinaryHasInstance, FIXED);

function instanceOf(value, target) {
  if (!$isObject(target)) throw new TypeError("Right-hand side of 'instanceof' is not an object");
  const test = getMethod(target, $SymbolHasInstance);
  if (test !== undefined) return !!$call(test, target, value);
  if (typeof target !== "function") throw new TypeError("Right-hand side of 'instanceof' is not callable");
  return $call(ordinaryHasInstance, target, value);
}

const aliasArgument = $aliasArgument;

const throwTypeError = $ObjectFreeze(
  named("", () => {
    throw new TypeError(
      "'caller', 'callee', and 'arguments' properties may not be accessed on strict mode functions or the " +
        "arguments objects for calls to them",
    );
  }),
);
$defineOwn($FunctionPrototype, "arguments", false, true, $done, $done, throwTypeError, throwTypeError);
$defineOwn($FunctionPrototype, "caller", false, true, $done, $done, throwTypeError, throwTypeError);
