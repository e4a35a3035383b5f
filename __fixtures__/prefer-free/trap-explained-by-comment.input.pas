unit Example;

interface

implementation

procedure Inlined(Item: TObject);
begin
  if Item <> nil then
    // inlined Item.Free
    Item.Destroy;
end;

procedure Known(Child, Other: TObject);
begin
  Child.Destroy; // we know it's not nil, so save a call
  Other.Destroy;
end;

procedure AboveTheGuard(Item: TObject);
begin
  { Free would cost a call,
    and this is the hot path. }
  if Item <> nil then
    Item.Destroy;
end;

procedure Described(List: TObject);
begin
  // Free the list
  List.Destroy;
end;

end.
