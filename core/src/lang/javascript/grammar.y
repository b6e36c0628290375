// ES2023 scripts. `build.rs` explains the notation.
//
// Where one spelling has several roles, each role is a terminal, and the lexer takes the first that the parser can
// accept (see `lexer.rs`). That stands in for the standard's lookahead restrictions and its [In] parameter.
// Patterns and parameters are parsed as expressions, and lowering checks them.

%start Script

%list Statements Cases Members Properties Elements Arguments Declarators ForDeclarators Expressions Substitutions Exports
%reusable Statements Statement Let Definition Block Cases Members ClassMember ClassBody
%reusable Object Properties Property Array Elements Round Arguments
%deep ARROW FUNCTION FUNCTION_DECLARATION METHOD INITIALIZER STATIC_BLOCK

// An `else` belongs to the nearest `if`, and a semicolon after `do ... while (...)` to that loop.
%nonassoc SHORTEST
%nonassoc 'else' ';'

%left '||' '??'
%left '&&'
%left '|'
%left '^'
%left '&'
%left EQUALITY
%left COMPARISON 'in' 'instanceof'
%left SHIFT
%left '+' '-'
%left '*' '/' '%'
%right '**'

%%

Script: "END" { SCRIPT } | Statements "END" { SCRIPT };

// Statements

Statements: Item | Statements Item;
Item: Statement | Let;
Let: 'let' Declarators End { DECLARE };
End: ';' | "INSERTED_SEMICOLON";

Statement
  : Block
  | ';' { EMPTY }
  | Expression End { EXPRESSION_STATEMENT }
  | 'var' Declarators End { DECLARE }
  | 'const' Declarators End { DECLARE }
  | Definition
  | 'if' '(' Expression ')' Statement %prec SHORTEST { IF }
  | 'if' '(' Expression ')' Statement 'else' Statement { IF }
  | 'while' '(' Expression ')' Statement { WHILE }
  | 'do' Statement 'while' '(' Expression ')' %prec SHORTEST { DO_WHILE }
  | 'do' Statement 'while' '(' Expression ')' ';' { DO_WHILE }
  | 'for' '(' ForStart ForTest ')' Statement { FOR }
  | 'for' '(' ForStart ForTest Expression ')' Statement { FOR }
  | 'for' '(' ForTarget "FOR_IN" Expression ')' Statement { FOR_EACH }
  | 'for' '(' ForTarget 'of' Assignment ')' Statement { FOR_EACH }
  | 'for' 'await' '(' ForTarget 'of' Assignment ')' Statement { FOR_EACH }
  | 'switch' '(' Expression ')' '{' '}' { SWITCH }
  | 'switch' '(' Expression ')' '{' Cases '}' { SWITCH }
  | Name ':' Statement { LABELLED }
  | Jump End { JUMP }
  | "JUMP_AT_LINE_END" End { JUMP }
  | Jump Name End { JUMP }
  | 'return' End { RETURN }
  | "RETURN_AT_LINE_END" End { RETURN }
  | 'return' Expression End { RETURN }
  | 'throw' Expression End { THROW }
  | 'try' Block Catch { TRY }
  | 'try' Block 'finally' Block { TRY }
  | 'try' Block Catch 'finally' Block { TRY }
  | 'with' '(' Expression ')' Statement { WITH }
  | 'debugger' End { EMPTY }
  | 'export' Item { EXPORT }
  | 'export' 'default' Definition { EXPORT }
  | 'export' 'default' Assignment End { EXPORT_VALUE }
  | 'export' "EXPORT_BRACE" '}' End { EXPORT_LIST }
  | 'export' "EXPORT_BRACE" Exports '}' End { EXPORT_LIST }
  | 'export' "EXPORT_BRACE" Exports ',' '}' End { EXPORT_LIST }
  ;

// Only `export default` may leave out the name.
Definition
  : DeclarationHead Round Block { FUNCTION_DECLARATION }
  | DeclarationHead Name Round Block { FUNCTION_DECLARATION }
  | "CLASS_STATEMENT" ClassTail { CLASS_DECLARATION }
  | "CLASS_STATEMENT" Name ClassTail { CLASS_DECLARATION }
  ;

Block: '{' '}' { BLOCK } | '{' Statements '}' { BLOCK };
Jump: 'break' | 'continue';

Declarators: Declarator | Declarators ',' Declarator;
Declarator: Target | Target '=' Assignment { DECLARATOR };
Target: Name | Array | Object;

ForStart: ';' { CLAUSE } | ForTarget ';' { CLAUSE };
ForTest: ';' { CLAUSE } | Expression ';' { CLAUSE };
ForTarget: Expression | ForKeyword ForDeclarators { DECLARE };
ForKeyword: 'var' | 'let' | 'const';
ForDeclarators: Declarator | ForDeclarators ',' Declarator;

Cases: Case | Cases Case;
Case
  : 'case' Expression ':' { CASE }
  | 'case' Expression ':' Statements { CASE }
  | 'default' ':' { CASE }
  | 'default' ':' Statements { CASE }
  ;

Catch: 'catch' Block { CATCH } | 'catch' '(' Target ')' Block { CATCH };

Exports: Export | Exports ',' Export;
Export: Name | Name 'as' Key { RENAMING };

// Functions. A head says whether `yield` and `await` are keywords in the rest of its function.

DeclarationHead
  : "FUNCTION_STATEMENT" { HEAD enters }
  | "FUNCTION_STATEMENT" '*' { HEAD enters GENERATOR }
  | "ASYNC_STATEMENT" 'function' { HEAD enters ASYNC }
  | "ASYNC_STATEMENT" 'function' '*' { HEAD enters ASYNC GENERATOR }
  ;

FunctionHead
  : 'function' { HEAD enters }
  | 'function' '*' { HEAD enters GENERATOR }
  | 'async' 'function' { HEAD enters ASYNC }
  | 'async' 'function' '*' { HEAD enters ASYNC GENERATOR }
  ;

ArrowHead
  : Name '=>' { HEAD enters }
  | Round '=>' { HEAD enters }
  | "ASYNC_ARROW" Name '=>' { HEAD enters ASYNC }
  | AsyncCall '=>' { HEAD enters ASYNC }
  ;

MethodHead
  : Key { HEAD enters }
  | "ACCESSOR" Key { HEAD enters }
  | '*' Key { HEAD enters GENERATOR }
  | "ASYNC_METHOD" Key { HEAD enters ASYNC }
  | "ASYNC_METHOD" '*' Key { HEAD enters ASYNC GENERATOR }
  ;

// Classes

ClassTail: ClassBody | 'extends' LeftSide ClassBody { HERITAGE };
ClassBody: '{' '}' { CLASS_BODY } | '{' Members '}' { CLASS_BODY };
Members: ClassMember | Members ClassMember;

ClassMember
  : ';' { EMPTY }
  | MethodHead Round Block { METHOD }
  | 'static' MethodHead Round Block { METHOD }
  | Key End { FIELD }
  | 'static' Key End { FIELD }
  | Key Initializer End { FIELD }
  | 'static' Key Initializer End { FIELD }
  | 'static' Block { STATIC_BLOCK }
  ;

Initializer: '=' Assignment { INITIALIZER };

// Expressions

Expression: Assignment | Expressions Assignment { SEQUENCE };
Expressions: Assignment ',' | Expressions Assignment ',';

Assignment
  : Binary
  | Binary '?' Assignment ':' Assignment { CONDITIONAL }
  | Binary '=' Assignment { ASSIGN }
  | Binary "COMPOUND_ASSIGN" Assignment { ASSIGN }
  | ArrowHead Assignment { ARROW }
  | ArrowHead Block { ARROW }
  | 'yield' { YIELD }
  | "YIELD_AT_LINE_END" { YIELD }
  | 'yield' Assignment { YIELD }
  | 'yield' '*' Assignment { YIELD }
  ;

Binary
  : Unary
  | Binary '||' Binary { LOGICAL }
  | Binary '??' Binary { LOGICAL }
  | Binary '&&' Binary { LOGICAL }
  | Binary '|' Binary { BINARY }
  | Binary '^' Binary { BINARY }
  | Binary '&' Binary { BINARY }
  | Binary "EQUALITY" Binary { BINARY }
  | Binary "COMPARISON" Binary { BINARY }
  | Binary 'in' Binary { BINARY }
  | Binary 'instanceof' Binary { BINARY }
  | Binary "SHIFT" Binary { BINARY }
  | Binary '+' Binary { BINARY }
  | Binary '-' Binary { BINARY }
  | Binary '*' Binary { BINARY }
  | Binary '/' Binary { BINARY }
  | Binary '%' Binary { BINARY }
  | Binary '**' Binary { BINARY }
  ;

Unary
  : LeftSide
  | LeftSide "POSTFIX" { UPDATE }
  | "PREFIX" Unary { UPDATE }
  | "UNARY_OPERATOR" Unary { UNARY }
  | '+' Unary { UNARY }
  | '-' Unary { UNARY }
  | 'await' Unary { AWAIT }
  ;

LeftSide: New | Call;
New: Member | 'new' New { NEW };

Member
  : Primary
  | Member '.' Word { MEMBER }
  | Member '[' Expression ']' { MEMBER }
  | Member Template { TAGGED_TEMPLATE }
  | 'new' Member Round { NEW }
  | 'new' '.' "IDENTIFIER" { NEW_TARGET }
  ;

Call
  : AsyncCall
  | Member Round { CALL }
  | Member '?.' Word { MEMBER }
  | Member '?.' '[' Expression ']' { MEMBER }
  | Member '?.' Round { CALL }
  | Call Round { CALL }
  | Call '.' Word { MEMBER }
  | Call '[' Expression ']' { MEMBER }
  | Call Template { TAGGED_TEMPLATE }
  | Call '?.' Word { MEMBER }
  | Call '?.' '[' Expression ']' { MEMBER }
  | Call '?.' Round { CALL }
  ;

// Either the head of an async arrow function, or a call of something named `async`.
AsyncCall: AsyncName Round { CALL };
AsyncName: "ASYNC_CALL" { NAME };

Primary
  : Name
  | Round
  | Array
  | Object
  | Template
  | "NUMBER" { NUMBER }
  | "STRING" { STRING }
  | "REGEXP" { REGEXP }
  | "CONSTANT" { CONSTANT }
  | 'this' { THIS }
  | 'super' { SUPER }
  | "PRIVATE_NAME" { PRIVATE_NAME }
  | FunctionHead Round Block { FUNCTION }
  | FunctionHead Name Round Block { FUNCTION }
  | 'class' ClassTail { CLASS }
  | 'class' Name ClassTail { CLASS }
  ;

Name: "IDENTIFIER" { NAME };
Word: "IDENTIFIER" | "RESERVED_WORD" | "PRIVATE_NAME";

// Arguments, parameters, or an expression in parentheses.
Round
  : '(' ')' { ROUND }
  | '(' Element ')' { ROUND }
  | '(' Arguments ')' { ROUND }
  | '(' Arguments Element ')' { ROUND }
  ;
Arguments: Element ',' | Arguments Element ',';

Array
  : '[' ']' { ARRAY }
  | '[' Element ']' { ARRAY }
  | '[' Elements ']' { ARRAY }
  | '[' Elements Element ']' { ARRAY }
  ;
Elements: ',' | Element ',' | Elements ',' | Elements Element ',';
Element: Assignment | '...' Assignment { SPREAD };

Object
  : "OBJECT_BRACE" '}' { OBJECT }
  | "OBJECT_BRACE" Property '}' { OBJECT }
  | "OBJECT_BRACE" Properties '}' { OBJECT }
  | "OBJECT_BRACE" Properties Property '}' { OBJECT }
  ;
Properties: Property ',' | Properties Property ',';

Property
  : Name
  | Name '=' Assignment { DEFAULTED }
  | Key ':' Assignment { PROPERTY }
  | MethodHead Round Block { METHOD }
  | '...' Assignment { SPREAD }
  ;

Key: Word { KEY } | "STRING" { KEY } | "NUMBER" { NUMBER } | '[' Assignment ']' { COMPUTED_KEY };

Template
  : "TEMPLATE" { TEMPLATE }
  | "TEMPLATE_HEAD" Expression "TEMPLATE_TAIL" { TEMPLATE }
  | "TEMPLATE_HEAD" Substitutions Expression "TEMPLATE_TAIL" { TEMPLATE }
  ;
Substitutions: Expression "TEMPLATE_MIDDLE" | Substitutions Expression "TEMPLATE_MIDDLE";
