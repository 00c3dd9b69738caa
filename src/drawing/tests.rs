use super::*;
use crate::trace::{LayoutKind, Path, Point, Region, Role, Stroke, Tick, Trace, TraceBuilder};

fn drawn(draw: impl FnOnce(&mut TraceBuilder)) -> Trace {
    let mut builder = TraceBuilder::default();
    builder.sheet("Test", 0);
    draw(&mut builder);
    builder.say(Region::default(), [], "A caption.");
    builder.finish(Vec::new())
}

fn picture(view: &View<'_>) -> String {
    let rows = 0..view.scene.sheet.rows();
    let height = view.scale.height_of(rows.clone()) as usize;
    let raster = Raster::new(&view.primitives(rows, 0.0), &view.scale, 60, height);
    raster.plain_lines().collect::<Vec<_>>().join("\n")
}

fn compact(trace: &Trace, charset: Charset, columns: std::ops::Range<usize>) -> String {
    let scene = Scene::finished(&trace.sheets[0]);
    picture(&View::new(&scene, Scale::compact(scene.sheet, charset), columns))
}

#[test]
fn lines_that_meet_are_joined_in_both_character_sets() {
    let trace = drawn(|builder| {
        builder.draw_over(0..3, 0..5, Stroke::Boxes(2), Role::Rule);
        builder.path(Path::arrow([Point::centre(1, 4), Point::centre(1, 7)]), Role::Rule);
    });
    assert_eq!(compact(&trace, Charset::Unicode, 0..9), "┌─┬─┐\n│ │ ├──►\n└─┴─┘");
    assert_eq!(compact(&trace, Charset::Ascii, 0..9), "+-+-+\n| | +-->\n+-+-+");
}

#[test]
fn spacing_moves_digits_apart_and_leaves_words_whole() {
    let trace = drawn(|builder| {
        builder.arrange(LayoutKind::Digits((0..4).into()));
        builder.write(0, 0, "1011", Role::Data);
        builder.rule(1, 0..4);
        builder.write(2, 1, "ok", Role::Good);
        builder.note(0, "x^3 + x + 1", Role::Label);
    });
    let scene = Scene::finished(&trace.sheets[0]);
    let scale = Scale::compact(scene.sheet, Charset::Unicode).spaced().unwrap();
    assert_eq!(picture(&View::new(&scene, scale, 0..4)), "1 0 1 1    x³ + x + 1\n───────\n  ok");
}

#[test]
fn an_edge_cuts_no_label_in_two_and_is_reported() {
    let trace = drawn(|builder| {
        builder.write(0, 0, "0001 0010 0011", Role::Label);
    });
    assert_eq!(compact(&trace, Charset::Unicode, 2..12), "   0010");
    let scene = Scene::finished(&trace.sheets[0]);
    let view = |columns| View {
        width: 10.0,
        ..View::new(&scene, Scale::compact(scene.sheet, Charset::Ascii), columns)
    };
    assert_eq!([view(2..12).cuts(0), view(0..10).cuts(0)], [[true, true], [false, true]]);
}

#[test]
fn a_load_travels_down_its_arrow() {
    let trace = drawn(|builder| {
        builder.say(Region::default(), [], "Before.");
        builder.draw_over(0..4, 0..1, Stroke::Descent, Role::Carry);
        builder.write(4, 0, "1", Role::Data);
    });
    let at = |progress| {
        let motion = Some(Motion { after: Tick(0), progress });
        let scene = Scene { motion, ..Scene::finished(&trace.sheets[0]) };
        picture(&View::new(&scene, Scale::compact(scene.sheet, Charset::Ascii), 0..1))
    };
    assert_eq!([at(0.1), at(0.5), at(1.0)], ["1\n\n\n\n", "|\n|\n1\n\n", "|\n|\n|\nv\n1"]);
}

#[test]
fn each_large_digit_differs_from_the_others_in_every_font() {
    for font in [Charset::Ascii, Charset::Unicode].into_iter().flat_map(Font::sizes) {
        let shape = |digit| font.cells(digit).collect::<Vec<_>>();
        let shapes: std::collections::BTreeSet<_> =
            "0123456789ABCDEF? ".chars().map(shape).collect();
        assert_eq!(shapes.len(), 18, "{font:?}");
    }
}
