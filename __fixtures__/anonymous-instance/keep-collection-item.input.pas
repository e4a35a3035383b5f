unit Sample;
{$mode delphi}
interface
uses Classes;

implementation

type
  TBag = class(TCollection)
    procedure Fill;
  end;
  TEntry = class(TCollectionItem)
    constructor Create(Bag: TCollection); override;
  end;

var
  Newest: TEntry;

constructor TEntry.Create(Bag: TCollection);
begin
  inherited;
  Newest := Self;
end;

procedure TBag.Fill;
begin
  Add;
end;

// The entry that Newest points at would die with the bag.
procedure Subject;
begin
  TBag.Create(TEntry).Fill;
end;

end.
