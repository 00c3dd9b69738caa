//! From a sheet to what is seen. Screens, printed text, SVG and LaTeX all draw the same primitives.
//!
//! A [`Scene`] is a sheet at one moment, and a [`Scale`] says how much room its rows and columns
//! get. A [`View`] of both gives [`Primitive`]s, whose coordinates count character cells. A
//! [`Raster`] turns those into characters; the vector formats draw them as they are.

mod font;
mod geometry;
mod lettering;
mod line_art;
mod outline;
mod primitive;
mod raster;
mod scale;
mod scene;
mod stroking;
mod timeline;
mod view;
mod writing;

pub(crate) use font::Font;
pub(crate) use geometry::{Rectangle, Spot};
pub(crate) use line_art::Charset;
pub(crate) use primitive::{Polyline, Primitive, Shape, TextRun, TypeFace};
pub(crate) use raster::{Glyph, Raster};
pub(crate) use scale::Scale;
pub(crate) use scene::{Motion, Scene};
pub(crate) use view::View;

#[cfg(test)]
mod tests;
