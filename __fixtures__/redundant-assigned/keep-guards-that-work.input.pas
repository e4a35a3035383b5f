{ Each test does more than Free would. }
unit Example;

interface

uses
  SysUtils, Classes;

implementation

type
  TPooled = class
    procedure Free;
  end;

  TShop = class
  private
    FStock, FOrders: TStringList;
    FBranch: TShop;
    FPooled: TPooled;
    function GetLazy: TStringList;
    procedure SetWatched(Value: TStringList);
  public
    procedure Close(Force: Boolean);
    property Lazy: TStringList read GetLazy;
    property Watched: TStringList read FOrders write SetWatched;
  end;

procedure TPooled.Free;
begin
  WriteLn(ClassName);
end;

function TShop.GetLazy: TStringList;
begin
  WriteLn('read');
  Result := FStock;
end;

procedure TShop.SetWatched(Value: TStringList);
begin
  FOrders := Value;
  WriteLn('changed');
end;

procedure TShop.Close(Force: Boolean);
begin
  if Assigned(FStock) then
    FreeAndNil(FStock)
  else
    WriteLn('no stock');
  if Assigned(FStock) then
  begin
    FStock.SaveToFile('stock.txt');
    FreeAndNil(FStock);
  end;
  if Assigned(FStock) and Force then
    FreeAndNil(FStock);
  if Assigned(FStock) then
    FreeAndNil(FOrders);
  if Assigned(FBranch) then
    FreeAndNil(FBranch.FStock);
  if not Assigned(FStock) then
    FreeAndNil(FStock);
  if Assigned(Lazy) then
    Lazy.Free;
  if Assigned(Watched) then
  begin
    Watched.Free;
    Watched := nil;
  end;
  if Assigned(FPooled) then
    FPooled.Free;
  if Assigned(FStock) then
  begin
    {$IFDEF DEBUG}
    WriteLn(FStock.Text);
    {$ENDIF}
    FreeAndNil(FStock);
  end;
end;

end.
