//! Punch and the minimizers over `org.spectracores.Oracle`, on the caller's thread. Elements are
//! indexes into the caller's list. A Java exception ends the search and stays pending.

use std::cell::RefCell;

use jni::objects::{JIntArray, JObject};
use jni::strings::JNIStr;
use jni::{Env, JValue, jni_sig, jni_str};
use serde::Deserialize;
use spectra_cores_api::minimize::{Check, Found, Memoized, Minimizer, Set, intersection, punch};

use crate::failure::Outcome;

#[derive(Deserialize)]
pub struct Question {
    goal: Goal,
    #[serde(with = "MinimizerName")]
    minimizer: Minimizer,
    elements: usize,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Goal {
    Core,
    All,
    Intersection,
}

#[derive(Deserialize)]
#[serde(remote = "Minimizer", rename_all = "UPPERCASE")]
enum MinimizerName {
    DdMin,
    QuickXplain,
    Linear,
    Progression,
}

pub fn search(env: &mut Env, question: &Question, oracle: &JObject) -> Outcome {
    let env = RefCell::new(env);
    let call = |method, set: &Set| call_with_set(&mut env.borrow_mut(), oracle, method, set);
    let tell = |set: &Set| call(jni_str!("found"), set).map(drop);
    let check = &mut Memoized::new(|set: &Set| call(jni_str!("holds"), set));
    let core = |check: &mut _, set: &Set, known: &Set| question.minimizer.core(check, set, known);

    let elements = &(0..question.elements).collect();
    if !check.holds(elements)? {
        return Ok(());
    }
    match question.goal {
        Goal::Core => tell(&core(check, elements, &Set::new())?),
        Goal::All => punch(check, elements, core, |_, found| match found {
            Found::Core(core) => tell(core),
            _ => Ok(()),
        }),
        Goal::Intersection => {
            let first = core(check, elements, &Set::new())?;
            tell(&intersection(check, elements, &first)?)
        }
    }
}

fn call_with_set(env: &mut Env, oracle: &JObject, method: &JNIStr, set: &Set) -> Outcome<bool> {
    // The indexes are those of a Java list, so they fit.
    let indexes: Vec<i32> = set.iter().map(|index| index as i32).collect();
    env.with_local_frame(4, |env| {
        let array = JIntArray::new(env, indexes.len())?;
        array.set_region(env, 0, &indexes)?;
        let answer =
            env.call_method(oracle, method, jni_sig!("([I)Z"), &[JValue::Object(&array)])?;
        Ok(answer.z()?)
    })
}
