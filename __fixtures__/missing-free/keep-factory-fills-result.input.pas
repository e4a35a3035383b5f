{ Each function puts its caller's objects in its result. }
program FactoryHolds;
{$mode delphi}
uses SysUtils, Contnrs;
type
  TNode = class
    Child: TNode;
    Name: string;
    destructor Destroy; override;
  end;
destructor TNode.Destroy;
begin
  Child.Free;
  inherited;
end;
function Wrap(Inner: TNode): TNode;
begin
  Result := TNode.Create;
  Result.Child := Inner;
end;
function Selected(All: TObjectList): TObjectList;
begin
  Result := TObjectList.Create;
  Result.Add(All[0]);
end;
function Caption(Inner: TNode): string;
var
  Outer: TNode;
begin
  Outer := Wrap(Inner);
  Result := Outer.Name;
end;
function CountSelected(All: TObjectList): Integer;
var
  Picked: TObjectList;
begin
  Picked := Selected(All);
  Result := Picked.Count;
end;
var
  All: TObjectList;
begin
  All := TObjectList.Create;
  All.Add(TNode.Create);
  Caption(TNode(All[0]));
  CountSelected(All);
  All.Free;
  Writeln('ok');
end.
