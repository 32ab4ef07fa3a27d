#include "daemon/methods/board_json.h"

json_t *board_json(const struct wiring *wiring)
{
    const struct panel *panel = &wiring->panel;
    json_t *lcd =
        json_pack("{ss si si ss sb}", "link", wiring->link->name, "cols", panel->cols, "rows",
                  panel->rows, "rom", rom_names[panel->rom], "backlight", panel->has_backlight);
    json_t *score = json_pack("{ss si sb sb sb}", "link", wiring->score_link->name, "digits",
                              panel->score.digits, "any_segments",
                              panel->score.digits && !panel->score.characters, "points",
                              panel->score.has_points, "colon", panel->score.has_colon);
    return json_pack("{so so}", "lcd", lcd, "score", score);
}
