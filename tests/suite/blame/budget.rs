use super::{errors, fixes_of, range};

#[test]
fn past_the_budget_of_a_document_errors_keep_their_plain_form() {
    let text = "let _ = fun n -> n /. 2\n".repeat(450);
    let found = errors("ml", &text);
    assert_eq!(found.len(), 450);
    assert!(!fixes_of(&found[0]).is_empty() && fixes_of(&found[449]).is_empty());
    assert_eq!(&text[range(&found[449]["span"])], "2");
    assert_eq!(found, errors("ml", &text));
}

#[test]
fn a_huge_definition_gets_the_plain_clash() {
    let text = format!("let l = [{}2]", "1.5; ".repeat(30_000));
    let [error] = &errors("ml", &text)[..] else { panic!("one error") };
    assert_eq!(&text[range(&error["span"])], "2");
    assert!(fixes_of(error).is_empty());
}

#[test]
fn an_error_in_a_long_file_is_still_looked_into() {
    let text = format!("let half x = x /. 2\n{}", "let f x = half x +. 1.0\n".repeat(10_000));
    assert_eq!(fixes_of(&errors("ml", &text)[0])[0]["title"], "Change `2` to `2.0`");
}
