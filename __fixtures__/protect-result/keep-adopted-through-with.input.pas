{ The new object adopts the caller's object inside a with. }
unit AdoptWith;
interface
uses SysUtils;
type
  TNode = class
    Child: TNode;
    Name: string;
    destructor Destroy; override;
  end;
implementation
destructor TNode.Destroy;
begin
  Child.Free;
  inherited;
end;
procedure Check(const S: string);
begin
  if S = '' then
    raise Exception.Create('empty');
end;
function Wrap(Inner: TNode; const S: string): TNode;
begin
  Result := TNode.Create;
  with Result do
    Child := Inner;
  Check(S);
end;
function WrapCast(Inner: TNode; const S: string): TObject;
begin
  Result := TNode.Create;
  with TNode(Result) do
    Child := Inner;
  Check(S);
end;
procedure Show(Inner: TNode);
var
  Outer: TNode;
begin
  Outer := TNode.Create;
  with Outer do
    Child := Inner;
  Check(Outer.Name);
end;
end.
