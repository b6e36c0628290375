//! The call tree.

use rondo_core::views::{self, RegionKind, Viewer};
use serde::{Deserialize, Serialize};

use super::timeline::AtStep;
use crate::wire::Count;

#[derive(Serialize)]
#[serde(remote = "views::RegionSpan", rename_all = "camelCase")]
struct RegionSpan {
    id: String,
    #[serde(with = "RegionKindName")]
    kind: RegionKind,
    line: u32,
    first_step: u32,
    last_step: u32,
}

#[derive(Serialize)]
#[serde(remote = "RegionKind", rename_all = "lowercase")]
enum RegionKindName {
    Call,
    Loop,
    Turn,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Region {
    #[serde(flatten, with = "RegionSpan")]
    span: views::RegionSpan,
    label: String,
    result: Option<String>,
    has_children: bool,
}

#[derive(Deserialize)]
pub struct PageRequest {
    parent: Option<String>,
    offset: Count,
    limit: Count,
}

#[derive(Serialize, Default)]
pub struct Page {
    regions: Vec<Region>,
    total: u32,
}

pub fn regions(viewer: &mut Viewer, PageRequest { parent, offset, limit }: PageRequest) -> Page {
    let page = viewer.regions(parent.as_deref(), offset.0..offset.0.saturating_add(limit.0));
    let region = |views::Region { span, label, result, has_children }| Region { span, label, result, has_children };
    Page { regions: page.regions.into_iter().map(region).collect(), total: page.total }
}

#[derive(Serialize)]
pub struct Level {
    #[serde(with = "RegionSpan")]
    region: views::RegionSpan,
    index: u32,
}

pub fn region_path(viewer: &mut Viewer, request: AtStep) -> Vec<Level> {
    viewer.region_path(request.step.0).into_iter().map(|(region, index)| Level { region, index }).collect()
}
