//! The text of the spec, and the file that it came from.

use std::path::Path;
use std::sync::Arc;

use super::disk::OnDisk;
use crate::encoding::Storage;
use crate::error::Result;
use crate::files;
use crate::formula::Spec;

/// A spec as it is being edited. A formula from the command line is a spec with no file.
#[derive(Clone, Debug)]
pub struct SpecFile {
    pub disk: Option<OnDisk>,
    /// With the user's edits.
    pub text: Arc<str>,
    /// As it was last read or saved.
    pub saved: Arc<str>,
    storage: Storage,
}

impl SpecFile {
    pub fn given(text: &str) -> Self {
        Self {
            disk: None,
            text: text.into(),
            saved: text.into(),
            storage: Storage::PLAIN,
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let disk = OnDisk::at(path);
        let (text, storage) = Storage::decode(&files::read_small(path)?);
        Ok(Self {
            disk,
            storage,
            ..Self::given(&text)
        })
    }

    pub fn parse(&self) -> Result<Spec> {
        Spec::parse(&self.text, self.name().as_deref())
    }

    /// The file's path, as messages give it.
    pub fn name(&self) -> Option<String> {
        let disk = self.disk.as_ref()?;
        Some(disk.path.display().to_string())
    }

    pub fn is_edited(&self) -> bool {
        self.text != self.saved
    }

    /// What to save, in the encoding that the file had.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut text = self.text.to_string();
        // A formula that was typed has no line end, and a text file wants one.
        if self.disk.is_none() && !text.ends_with('\n') {
            text.push('\n');
        }
        self.storage.encode(&text)
    }
}
