/** Sets of things that must keep one name, which grow by being joined. */
export class Groups<Member> {
  private readonly parents = new Map<Member, Member>()

  join(a: Member, b: Member): void {
    const [first, second] = [this.leaderOf(a), this.leaderOf(b)]
    if (first !== second) this.parents.set(first, second)
  }

  together(a: Member, b: Member): boolean {
    return this.leaderOf(a) === this.leaderOf(b)
  }

  private leaderOf(member: Member): Member {
    let leader = member
    while (this.parents.has(leader)) leader = this.parents.get(leader)!
    if (leader !== member) this.parents.set(member, leader)
    return leader
  }
}
