/** Gives a panel the whole screen, or the whole window where a frame may not ask for more. */
export class FullScreen {
  constructor(
    private readonly node: HTMLElement,
    private readonly changed: () => void,
  ) {
    node.addEventListener('fullscreenchange', () => this.follow());
    node.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || event.defaultPrevented || !this.isOn) return;
      event.preventDefault();
      void this.leave();
    });
  }

  get isOn(): boolean {
    return this.node.matches(':fullscreen, :popover-open');
  }

  async toggle(): Promise<void> {
    const { node } = this;
    if (this.isOn) return this.leave();
    // The page keeps the panel's room, so that nothing scrolls behind it.
    const { parentElement: parent } = node;
    parent?.style.setProperty('min-height', `${parent.offsetHeight}px`);
    try {
      await node.requestFullscreen();
    } catch {
      node.popover = 'manual';
      node.showPopover();
    }
    this.follow();
  }

  async leave(): Promise<void> {
    if (!this.isOn) return;
    if (this.node.popover) this.node.popover = null;
    else await document.exitFullscreen();
    this.follow();
  }

  private follow(): void {
    this.node.classList.toggle('mpltracker-full', this.isOn);
    if (!this.isOn) this.node.parentElement?.style.removeProperty('min-height');
    this.changed();
  }
}
