// Text as bytes and as Base64.

function base64(converted, message) {
  if (converted === undefined) throw namedError("InvalidCharacterError", message);
  return converted;
}

$install($global, {
  btoa: (text) => base64($toBase64(text), "Invalid character"),
  atob: (text) => base64($fromBase64(text), "The string to be decoded is not correctly encoded."),
  TextEncoder: class TextEncoder {
    encode(text = "") {
      return new typedClasses[UINT8]($toUtf8(text));
    }
  },
  TextDecoder: class TextDecoder {
    constructor(encoding = "utf-8") {
      if (!$call($RegExpExec, /^utf-?8$/i, encoding))
        throw new RangeError(`The "${encoding}" encoding is not supported`);
    }
    decode(source = new ArrayBuffer(0)) {
      return $fromUtf8($is(source, $KindArrayBuffer) ? new DataView(source) : source);
    }
  },
});
