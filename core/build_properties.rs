//! Tabulates the Unicode properties that `\p{…}` accepts in a regular expression, and the widths of characters.
//!
//! Each is the distances between the ends of its ranges, seven bits to a byte: a quarter the size of a list of pairs.

use std::error::Error;
use std::fmt::Write;

use regex_syntax::hir::{Class, HirKind};
use unicode_width::UnicodeWidthChar;

/// Each with its names, after the prefix under which `unicode::property` looks them up.
const PROPERTIES: [(&str, &str); 4] = [
    (
        "gc=",
        "L,Letter LC,Cased_Letter Lu,Uppercase_Letter Ll,Lowercase_Letter Lt,Titlecase_Letter Lm,Modifier_Letter \
         Lo,Other_Letter M,Mark,Combining_Mark Mn,Nonspacing_Mark Mc,Spacing_Mark Me,Enclosing_Mark N,Number \
         Nd,Decimal_Number,digit Nl,Letter_Number No,Other_Number P,Punctuation,punct Pc,Connector_Punctuation \
         Pd,Dash_Punctuation Ps,Open_Punctuation Pe,Close_Punctuation Pi,Initial_Punctuation Pf,Final_Punctuation \
         Po,Other_Punctuation S,Symbol Sm,Math_Symbol Sc,Currency_Symbol Sk,Modifier_Symbol So,Other_Symbol \
         Z,Separator Zs,Space_Separator Zl,Line_Separator Zp,Paragraph_Separator C,Other Cc,Control,cntrl Cf,Format \
         Co,Private_Use",
    ),
    (
        "",
        "Any ASCII ASCII_Hex_Digit,AHex Alphabetic,Alpha Dash Diacritic,Dia Emoji Emoji_Component,EComp \
         Emoji_Modifier,EMod Emoji_Modifier_Base,EBase Emoji_Presentation,EPres Extended_Pictographic,ExtPict \
         Hex_Digit,Hex ID_Continue,IDC ID_Start,IDS Ideographic,Ideo Lowercase,Lower Math Quotation_Mark,QMark \
         Regional_Indicator,RI Sentence_Terminal,STerm Uppercase,Upper Variation_Selector,VS White_Space,space",
    ),
    (
        "sc=",
        "Arabic,Arab Armenian,Armn Bengali,Beng Bopomofo,Bopo Common,Zyyy Cyrillic,Cyrl Devanagari,Deva Ethiopic,Ethi \
         Georgian,Geor Greek,Grek Gujarati,Gujr Gurmukhi,Guru Han,Hani Hangul,Hang Hebrew,Hebr Hiragana,Hira \
         Inherited,Zinh Kannada,Knda Katakana,Kana Khmer,Khmr Lao,Laoo Latin,Latn Malayalam,Mlym Mongolian,Mong \
         Myanmar,Mymr Oriya,Orya Sinhala,Sinh Tamil,Taml Telugu,Telu Thai Tibetan,Tibt",
    ),
    ("width=", "0 2"),
];

pub fn generate() -> Result<String, Box<dyn Error>> {
    let mut code = String::from("&[");
    let scripts_extended = ("scx=", PROPERTIES[2].1);
    for (prefix, properties) in PROPERTIES.into_iter().chain([scripts_extended]) {
        for names in properties.split_whitespace() {
            let name = names.split(',').next().unwrap_or(names);
            writeln!(code, "({prefix:?}, {names:?}, &{:?}),", encode(&ranges(&format!("{prefix}{name}"))?))?;
        }
    }
    Ok(code + "]")
}

fn ranges(property: &str) -> Result<Vec<[char; 2]>, Box<dyn Error>> {
    let test: fn(char) -> bool = match property {
        "ID_Start" => unicode_id_start::is_id_start,
        "ID_Continue" => unicode_id_start::is_id_continue,
        "width=0" => |character| character.width().unwrap_or(0) == 0,
        "width=2" => |character| character.width().unwrap_or(0) >= 2,
        _ => return ranges_by_name(property),
    };
    let members: Vec<char> = (char::MIN..=char::MAX).filter(|&character| test(character)).collect();
    Ok(members.chunk_by(|&one, &next| one as u32 + 1 == next as u32).map(|run| [run[0], run[run.len() - 1]]).collect())
}

fn ranges_by_name(property: &str) -> Result<Vec<[char; 2]>, Box<dyn Error>> {
    Ok(match regex_syntax::parse(&format!("\\p{{{property}}}"))?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class.iter().map(|range| [range.start(), range.end()]).collect(),
        HirKind::Literal(single) => str::from_utf8(&single.0)?.chars().map(|only| [only, only]).collect(),
        other => return Err(format!("{property} is {other:?}").into()),
    })
}

fn encode(ranges: &[[char; 2]]) -> Vec<u8> {
    let (mut bytes, mut previous) = (Vec::new(), 0);
    for &end in ranges.iter().flatten() {
        push_number(&mut bytes, u32::from(end) - std::mem::replace(&mut previous, end.into()));
    }
    bytes
}

/// `unicode::packed_numbers` reads it back.
pub fn push_number(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 128 {
        bytes.push(number as u8 | 128);
        number >>= 7;
    }
    bytes.push(number as u8);
}
