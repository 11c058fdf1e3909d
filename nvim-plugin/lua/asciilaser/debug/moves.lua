-- The moves that nvim-dap has no command for, and dropping in a laser or a dot.
local notify = require('asciilaser.notify')
local nvim_dap = require('asciilaser.debug.nvim_dap')
local place = require('asciilaser.debug.place')
local session = require('asciilaser.debug.session')

local M = {}

---@param buf integer
---@param word string A tick, or `end`.
function M.go_to_tick(buf, word)
  local tick = word == 'end' and session.LAST_TICK or tonumber(word:match('^%d+$') or '')
  if not tick then
    return notify.echo(':AlGoToTick takes a tick, from 0, or `end`.')
  end
  nvim_dap.when_paused(buf, function()
    session.go_to_tick(math.min(tick, session.LAST_TICK))
  end)
end

---@param buf integer
function M.run_to_cursor(buf)
  local cell = place.at_cursor()
  nvim_dap.when_paused(buf, function(paused)
    if place.is_meaningful(paused) then
      session.ask('gotoTargets', cell, function(body)
        session.ask('goto', { threadId = 1, targetId = body.targets[1].id }, session.on_resumed)
      end)
    end
  end)
end

---@param buf integer
---@param words string A heading, and perhaps an expression.
function M.inject(buf, words)
  local arguments = place.at_cursor()
  arguments.heading, arguments.value = words:match('^(%S*)%s*(.*)')
  nvim_dap.when_paused(buf, function(paused)
    if place.is_meaningful(paused) then
      session.ask('al/inject', arguments, function()
        session.on_stepping()
        require('asciilaser.debug.origin_tree').close()
      end)
    end
  end)
end

return M
