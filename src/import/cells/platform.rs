//! Legacy encodings, normal forms and the clocks of places. A browser has their tables already, so
//! they are not downloaded.

pub use tables::{decode, decompose, offsets_at};

/// The seconds by which a place's clock is ahead of UTC, at each time in UTC.
pub type Offsets = Box<dyn Fn(i64) -> Option<i64>>;

#[cfg(not(target_arch = "wasm32"))]
mod tables {
    /// `None` if the bytes are not valid in the encoding.
    pub fn decode(bytes: &[u8], encoding: &str) -> Option<String> {
        let encoding = encoding_rs::Encoding::for_label(encoding.as_bytes())?;
        encoding.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
    }

    /// The normal form NFKD, in which an accent follows its letter and a wide letter is a plain one.
    pub fn decompose(text: &str) -> String {
        unicode_normalization::UnicodeNormalization::nfkd(text).collect()
    }

    pub fn offsets_at(place: &str) -> Option<super::Offsets> {
        let zone = jiff::tz::TimeZone::get(place).ok()?;
        let instant = |utc| jiff::Timestamp::from_second(utc).ok();
        Some(Box::new(move |utc| Some(zone.to_offset(instant(utc)?).seconds().into())))
    }
}

#[cfg(all(target_arch = "wasm32", feature = "web"))]
mod tables {
    use crate::import::cells::zones::Zone;
    use js_sys::{Array, Date, Function, Object, Reflect};

    pub fn decode(bytes: &[u8], encoding: &str) -> Option<String> {
        let strict = web_sys::TextDecoderOptions::new();
        strict.set_fatal(true);
        let decoder = web_sys::TextDecoder::new_with_label_and_options(encoding, &strict).ok()?;
        decoder.decode_with_u8_array(bytes).ok()
    }

    pub fn decompose(text: &str) -> String {
        js_sys::JsString::from(text).normalize("NFKD").into()
    }

    pub fn offsets_at(place: &str) -> Option<super::Offsets> {
        let options = Object::new();
        Reflect::set(&options, &"timeZone".into(), &place.into()).ok()?;
        Reflect::set(&options, &"timeZoneName".into(), &"longOffset".into()).ok()?;
        // js-sys' own constructor does not catch the error of a place that is not known.
        let intl = Reflect::get(&js_sys::global(), &"Intl".into()).ok()?;
        let class: Function = Reflect::get(&intl, &"DateTimeFormat".into()).ok()?.into();
        let format = Reflect::construct(&class, &Array::of2(&"en-US".into(), &options)).ok()?;
        // Writes a date, and then the place's offset on it, as in `3/25/2024, GMT-04:00`.
        let write: Function = Reflect::get(&format, &"format".into()).ok()?.into();
        Some(Box::new(move |utc| {
            let date = Date::new(&(1e3 * utc as f64).into());
            let text = write.call1(&wasm_bindgen::JsValue::NULL, &date).ok()?.as_string()?;
            let zone = Zone::parse(&text.rsplit(' ').next()?.to_lowercase().replace(':', ""))?;
            if let Zone::Offset(seconds, _) = zone { Some(seconds) } else { None }
        }))
    }
}

#[cfg(all(target_arch = "wasm32", not(feature = "web")))]
mod tables {
    pub fn decode(_: &[u8], _: &str) -> Option<String> {
        None
    }

    pub fn decompose(text: &str) -> String {
        text.into()
    }

    pub fn offsets_at(_: &str) -> Option<super::Offsets> {
        None
    }
}
