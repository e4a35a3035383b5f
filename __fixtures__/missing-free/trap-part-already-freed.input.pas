{ Destroying each holder would free something a second time. }
program Example;

uses
  SysUtils, Classes, Contnrs, Rig;

procedure InLoop;
var L: TObjectList; I: Integer;
begin
  L := TObjectList.Create;
  L.Add(TRes.Create('a'));
  for I := 0 to L.Count - 1 do L[I].Free;
end;

procedure ForIn;
var L: TObjectList; P: Pointer;
begin
  L := TObjectList.Create;
  L.Add(TRes.Create('c'));
  for P in L do TRes(P).Free;
end;

procedure ThroughLocal;
var L: TObjectList; C: TRes;
begin
  L := TObjectList.Create;
  L.Add(TRes.Create('c'));
  C := TRes(L[0]);
  C.Work;
  C.Free;
end;

procedure ByCallee;
var L: TObjectList;
begin
  L := TObjectList.Create;
  L.Add(TRes.Create('a'));
  Consume(TRes(L[0]));
end;

procedure InWith;
begin
  with TObjectList.Create do
  begin
    Add(TRes.Create('a'));
    Items[0].Free;
  end;
end;

type TByUser = class Item: TRes; constructor Create; destructor Destroy; override; end;

constructor TByUser.Create; begin Item := TRes.Create('i'); end;

destructor TByUser.Destroy; begin Item.Free; inherited; end;

procedure ByUser;
var H: TByUser;
begin
  H := TByUser.Create;
  H.Item.Work;
  H.Item.Free;
end;

type TByMethod = class Item: TRes; constructor Create; procedure Close; destructor Destroy; override; end;

constructor TByMethod.Create; begin Item := TRes.Create('i'); end;

procedure TByMethod.Close; begin Item.Free; end;

destructor TByMethod.Destroy; begin Item.Free; inherited; end;

procedure ByMethod;
var H: TByMethod;
begin
  H := TByMethod.Create;
  H.Close;
end;

type TBorrowed = class Item: TRes; procedure Load; destructor Destroy; override; end;

procedure TBorrowed.Load; begin Item := SharedRes; end;

destructor TBorrowed.Destroy; begin Item.Free; inherited; end;

procedure Borrowed;
var H: TBorrowed;
begin
  H := TBorrowed.Create;
  H.Load;
end;

function MakeInResult: TObjectList;
begin
  Result := TObjectList.Create;
  Result.Add(TRes.Create('a'));
  Result[0].Free;
  Step('x');
  Result.OwnsObjects := False;
end;

procedure InResult; begin MakeInResult.Free; end;

begin
  Run('InLoop', InLoop);
  Run('ForIn', ForIn);
  Run('ThroughLocal', ThroughLocal);
  Run('ByCallee', ByCallee);
  Run('InWith', InWith);
  Run('ByUser', ByUser);
  Run('ByMethod', ByMethod);
  Run('Borrowed', Borrowed);
  Run('InResult', InResult);
end.
