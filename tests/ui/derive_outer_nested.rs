#[derive(xtce_derive::Pack)]
struct Header(#[xtce(length, outer)] u8);

#[derive(xtce_derive::Pack)]
struct Name<'a>(#[xtce(terminator = 0)] &'a str);

#[derive(xtce_derive::Pack)]
struct Elements([Header; 2]);

#[derive(xtce_derive::Pack)]
struct NothingToPassOn<'a>(#[xtce(outer)] Name<'a>);

#[derive(xtce_derive::Pack)]
struct NoFixedPlace<'a>(Name<'a>, #[xtce(outer)] Header);

fn main() {}
