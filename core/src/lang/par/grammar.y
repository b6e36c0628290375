// The block language. `build.rs` explains the notation. A label such as the `b1` of `begin b1` is part of the token
// before it.

%start Program

%list Steps Declarations Removals Branches
%reusable Step Steps Declaration Declarations Branches
%deep PAR PROCEDURE FUNCTION

%left '&&'
%right '!'
%left '+' '-'
%left '*'
%right NEGATION

%%

Program: "END" { PROGRAM } | Body "END" { PROGRAM };

Body: Steps { BODY } | Steps ';' { BODY };
Steps: Step | Steps ';' Step;

Step
  : 'begin' Body End { BLOCK }
  | 'begin' Body Removals End { BLOCK }
  | 'begin' Declarations Body End { BLOCK }
  | 'begin' Declarations Body Removals End { BLOCK }
  | 'par' Branches Body 'rap' { PAR }
  | 'skip' { SKIP }
  | Name '=' Expression { ASSIGN }
  | 'call' Name Argument { PROCEDURE_CALL }
  | 'if' Condition 'then' Body 'fi' { IF }
  | 'if' Condition 'then' Body 'else' Body 'fi' { IF }
  | 'while' Condition 'do' Body 'od' { WHILE }
  ;

Branches: Body '||' | Branches Body '||';

// These are nodes so that the steps that print and return have a place.
End: 'end' { END };
Return: 'return' { END };

Declarations: Declaration | Declarations Declaration | Declarations ';';
Declaration
  : 'var' Name ';' { VARIABLE }
  | 'proc' Name Parameter 'is' Body End { PROCEDURE }
  | 'func' Name Parameter 'is' Body Return { FUNCTION }
  ;
Parameter: '(' ')' { PARENTHESES } | '(' Name ')' { PARENTHESES };
Argument: '(' ')' { PARENTHESES } | '(' Expression ')' { PARENTHESES };

Removals: Removal | Removals Removal;
Removal: 'remove' Name ';' { REMOVAL } | 'remove' Name { REMOVAL };

Expression
  : Name
  | "INTEGER" { INTEGER }
  | '(' Expression ')' { PARENTHESES }
  | Expression '+' Expression { BINARY }
  | Expression '-' Expression { BINARY }
  | Expression '*' Expression { BINARY }
  | '-' Expression %prec NEGATION { UNARY }
  | '{' Name Argument '}' { FUNCTION_CALL }
  ;

Condition
  : Expression "COMPARISON" Expression { BINARY }
  | '!' Condition { UNARY }
  | '(' Condition ')' { PARENTHESES }
  | Condition '&&' Condition { AND }
  ;

Name: "NAME" { NAME };
