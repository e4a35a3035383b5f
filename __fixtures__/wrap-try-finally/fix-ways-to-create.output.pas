{ A new object need not come from a constructor named Create. }
program Example;

uses
  SysUtils, Rig;

type
  TJournal = class(TRes)
    constructor Open(const Path: string);
  end;

  TBox<T> = class(TRes)
    Content: T;
  end;

  TResClass = class of TRes;

constructor TJournal.Open(const Path: string);
begin
  inherited Create(Path);
end;

procedure NamedConstructor;
var
  Journal: TJournal;
begin
  Journal := TJournal.Open('journal');
  try
    Journal.Work;
  finally
    Journal.Free;
  end;
end;

procedure GenericClass;
var
  Box: TBox<Integer>;
begin
  Box := TBox<Integer>.Create('box');
  try
    Box.Content := Box.Size;
  finally
    Box.Free;
  end;
end;

procedure ClassReference;
var
  Kind: TResClass;
  Item: TRes;
begin
  Kind := TJournal;
  Item := Kind.Create('item');
  try
    Borrow(Item);
  finally
    FreeAndNil(Item);
  end;
end;

procedure Factory;
var
  Item: TRes;
begin
  Item := NewRes('item');
  try
    Item.Work;
  finally
    Item.Free;
  end;
end;

procedure CastFactory;
var
  Item: TObject;
begin
  Item := NewRes('item') as TObject;
  try
    TRes(Item).Work;
  finally
    Item.Free;
  end;
end;

procedure WithStatement;
begin
  with TRes.Create('item') do
  try
    Tag := 1;
    Work;
  finally
    Free;
  end;
end;

procedure Ownerless;
var
  Widget: TWidget;
begin
  Widget := TWidget.Create(nil);
  try
    Widget.Work;
  finally
    Widget.Free;
  end;
end;

begin
  Run('NamedConstructor', NamedConstructor);
  Run('GenericClass', GenericClass);
  Run('ClassReference', ClassReference);
  Run('Factory', Factory);
  Run('CastFactory', CastFactory);
  Run('WithStatement', WithStatement);
  Run('Ownerless', Ownerless);
end.
