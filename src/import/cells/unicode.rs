//! Legacy encodings and normal forms. A browser has their tables already, so they are not downloaded.

pub use platform::{decode, decompose};

#[cfg(not(target_arch = "wasm32"))]
mod platform {
    /// `None` if the bytes are not valid in the encoding.
    pub fn decode(bytes: &[u8], encoding: &str) -> Option<String> {
        let encoding = encoding_rs::Encoding::for_label(encoding.as_bytes())?;
        encoding.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
    }

    /// The normal form NFKD, in which an accent follows its letter and a wide letter is a plain one.
    pub fn decompose(text: &str) -> String {
        unicode_normalization::UnicodeNormalization::nfkd(text).collect()
    }
}

#[cfg(all(target_arch = "wasm32", feature = "web"))]
mod platform {
    pub fn decode(bytes: &[u8], encoding: &str) -> Option<String> {
        let strict = web_sys::TextDecoderOptions::new();
        strict.set_fatal(true);
        let decoder = web_sys::TextDecoder::new_with_label_and_options(encoding, &strict).ok()?;
        decoder.decode_with_u8_array(bytes).ok()
    }

    pub fn decompose(text: &str) -> String {
        js_sys::JsString::from(text).normalize("NFKD").into()
    }
}

#[cfg(all(target_arch = "wasm32", not(feature = "web")))]
mod platform {
    pub fn decode(_: &[u8], _: &str) -> Option<String> {
        None
    }

    pub fn decompose(text: &str) -> String {
        text.into()
    }
}
