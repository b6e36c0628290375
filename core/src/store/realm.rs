//! The objects that the engine itself needs to know. They start empty, and the library fills them.

use super::{ErrorKind, Kind, Store};
use crate::value::{Object, Value};

macro_rules! realm {
    ($($field:ident: $name:literal,)*) => {
        #[derive(Clone, Copy, Default)]
        pub struct Realm {
            pub global: Object,
            /// Its named cells are the program's top-level `let`, `const` and `class` bindings.
            pub lexical: Object,
            /// Its named cells are the prelude's top-level bindings and the natives, out of the program's reach.
            pub library: Object,
            pub error_prototypes: [Object; ErrorKind::ALL.len()],
            $(pub $field: Object,)*
        }

        impl Realm {
            /// The prototypes by the names that the prelude knows them under.
            pub fn prototypes(&self) -> Vec<(String, Object)> {
                let errors = ErrorKind::ALL.iter().map(|&kind| (kind.name(), self.error_prototypes[kind as usize]));
                let all = [$(($name, self.$field),)*].into_iter().chain(errors);
                all.map(|(name, object)| (format!("${name}Prototype"), object)).collect()
            }
        }
    };
}

realm! {
    object_prototype: "Object",
    function_prototype: "Function",
    array_prototype: "Array",
    string_prototype: "String",
    number_prototype: "Number",
    boolean_prototype: "Boolean",
    symbol_prototype: "Symbol",
    bigint_prototype: "BigInt",
    iterator_prototype: "Iterator",
    array_iterator_prototype: "ArrayIterator",
    generator_prototype: "Generator",
    async_generator_prototype: "AsyncGenerator",
    generator_function_prototype: "GeneratorFunction",
    async_function_prototype: "AsyncFunction",
    async_generator_function_prototype: "AsyncGeneratorFunction",
}

impl Realm {
    pub(super) fn new(store: &mut Store) -> Realm {
        let object_prototype = store.new_object(None);
        let root = Some(object_prototype);
        // Native 0 takes any arguments and returns undefined.
        let function_prototype = store.new_native(0, object_prototype);
        let array_prototype = store.new_array(&[]);
        store.write(array_prototype.prototype_cell(), root.into());
        let (iterator_prototype, error_prototype) = (store.new_object(root), store.new_object(root));
        let mut boxed = |value: Value| store.new_special(Kind::Primitive, root, &[value]);
        Realm {
            string_prototype: boxed(Value::string(super::atom::EMPTY)),
            number_prototype: boxed(Value::integer(0)),
            boolean_prototype: boxed(Value::FALSE),
            global: store.new_object(root),
            lexical: store.new_object(None),
            library: store.new_object(None),
            error_prototypes: ErrorKind::ALL.map(|kind| {
                if kind == ErrorKind::Plain { error_prototype } else { store.new_object(Some(error_prototype)) }
            }),
            symbol_prototype: store.new_object(root),
            bigint_prototype: store.new_object(root),
            array_iterator_prototype: store.new_object(Some(iterator_prototype)),
            generator_prototype: store.new_object(Some(iterator_prototype)),
            async_generator_prototype: store.new_object(root),
            generator_function_prototype: store.new_object(Some(function_prototype)),
            async_function_prototype: store.new_object(Some(function_prototype)),
            async_generator_function_prototype: store.new_object(Some(function_prototype)),
            object_prototype,
            function_prototype,
            array_prototype,
            iterator_prototype,
        }
    }
}

impl Store {
    /// A function object for the native with this index.
    pub fn new_native(&mut self, index: usize, prototype: Object) -> Object {
        let template = self.template(Kind::Native, 0, &[], 2);
        self.create(super::Blueprint {
            template,
            prototype: prototype.into(),
            head: index.into(),
            elements: &[],
            named: &[],
        })
    }
}
