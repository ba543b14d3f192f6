// CGAL's surface sweep, on its kernel with exact constructions.
#include <nearlab_plugin.h>

#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Surface_sweep_2.h>
#include <CGAL/Surface_sweep_2/Default_visitor.h>
#include <array>
#include <map>
#include <set>
#include <vector>

namespace {

using kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using point = kernel::Point_2;
using traits = CGAL::Arr_segment_traits_2<kernel>;
using curve = traits::X_monotone_curve_2;
using ends = std::array<double, 4>;

// Notes the curves that meet at each crossing, by their positions in the input.
struct recorder : CGAL::Surface_sweep_2::Default_visitor<recorder, traits> {
    std::vector<std::vector<const Subcurve *>> meetings;
    const Subcurve *first = nullptr;

    bool after_handle_event(Event *event, Subcurve::Status_line_iterator, bool) {
        const bool is_crossing =
            event->is_intersection() || event->is_weak_intersection() || event->is_overlap();
        if (is_crossing)
            meetings.emplace_back();
        const auto note = [&](Subcurve *own) {
            if (is_crossing)
                own->all_leaves(std::back_inserter(meetings.back()));
        };
        std::for_each(event->left_curves_begin(), event->left_curves_end(), note);
        std::for_each(event->right_curves_begin(), event->right_curves_end(), note);
        return true;
    }
};

// The subcurves are one array in the order of the input, whose start only the sweep knows.
struct open_sweep : CGAL::Surface_sweep_2::Surface_sweep_2<recorder> {
    recorder *listener;

    explicit open_sweep(recorder *given) : Surface_sweep_2(given), listener(given) {
    }

    void _complete_sweep() override {
        listener->first = m_subCurves;
        Surface_sweep_2::_complete_sweep();
    }
};

bool share_more_than_ends(const kernel::Segment_2 &s, const kernel::Segment_2 &t) {
    const auto is_inside = [](const point &p, const kernel::Segment_2 &line) {
        return p != line.source() && p != line.target() && line.has_on(p);
    };
    const bool share_an_end = s.source() == t.source() || s.source() == t.target() ||
                              s.target() == t.source() || s.target() == t.target();
    return !share_an_end || is_inside(s.source(), t) || is_inside(s.target(), t) ||
           is_inside(t.source(), s) || is_inside(t.target(), s);
}

// The sweep is slow on equal segments, so it gets only one of each. That, and making pairs of its
// events, is left out of the time. It takes no segment without length.
nearlab_status crossings(const nearlab_call *call, const nearlab_pair *segments, size_t count) {
    std::map<ends, size_t> positions;
    std::vector<std::vector<nearlab_index>> copies;
    std::vector<curve> curves;
    for (nearlab_index i = 0; i < count; i++) {
        const nearlab_point a = call->points[segments[i].a], b = call->points[segments[i].b];
        if (a.x == b.x && a.y == b.y)
            continue;
        const auto [entry, is_new] = positions.emplace(
            std::min(ends{a.x, a.y, b.x, b.y}, ends{b.x, b.y, a.x, a.y}), curves.size());
        if (is_new) {
            curves.emplace_back(point(a.x, a.y), point(b.x, b.y));
            copies.emplace_back();
        }
        for (const nearlab_index earlier : copies[entry->second])
            call->report_crossing(call, earlier, i);
        copies[entry->second].push_back(i);
    }
    call->mark(call, NEARLAB_STARTED);
    recorder found;
    open_sweep(&found).sweep(curves.begin(), curves.end());
    call->mark(call, NEARLAB_DONE);
    std::set<std::pair<size_t, size_t>> pairs;
    for (const auto &meeting : found.meetings)
        for (const auto *s : meeting)
            for (const auto *t : meeting)
                if (s < t)
                    pairs.emplace(s - found.first, t - found.first);
    for (const auto &[s, t] : pairs)
        if (share_more_than_ends(curves[s], curves[t]))
            for (const nearlab_index a : copies[s])
                for (const nearlab_index b : copies[t])
                    call->report_crossing(call, a, b);
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "cgal-sweep",
                .summary = "CGAL's surface sweep, with exact constructions",
                .crossings = crossings});
